// `npm test`: every stage but `slow`, or those named, as in `npm test -- lint jest`.
import { fail, findChromium, hasJava, succeeds } from './environment.mjs';
import { setUp } from './setup.mjs';
import { jest, playwright, pytest, tool } from './test/runners.mjs';
import { hasFailed, requiring, summarize } from './test/summary.mjs';

function needJava() {
  if (!hasJava()) {
    throw new Error(
      'These tests run Spark, which needs Java 17. Put it on PATH, or set JAVA_HOME.'
    );
  }
}

function needChromium() {
  if (findChromium()) {
    return;
  }
  console.log('No Chromium on PATH; fetching one with Playwright…');
  const install = ['node_modules/playwright/cli.js', 'install', 'chromium'];
  if (!succeeds(process.execPath, install)) {
    throw new Error(
      'Playwright could not fetch Chromium. Install it (apt-get install chromium), or name its executable in CHROMIUM.'
    );
  }
}

const STAGES = {
  *lint() {
    yield* tool('prettier', '--check', '--log-level', 'warn', '.');
    yield* tool('eslint', '.');
    yield* tool('ruff', 'check');
    yield* tool('ruff', 'format', '--check');
  },
  *types() {
    yield* tool('tsc');
    yield* tool('mypy');
  },
  *jest() {
    needJava();
    yield* jest();
  },
  *pytest() {
    needJava();
    yield* pytest();
  },
  *browser() {
    needJava();
    needChromium();
    yield* playwright();
  },
  *slow() {
    needJava();
    yield* pytest({ slow: true });
    needChromium();
    yield* playwright({ slow: true });
  }
};

function runStage(name) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  const outcomes = [];
  try {
    for (const outcome of STAGES[name]()) {
      outcomes.push(outcome);
    }
  } catch (error) {
    outcomes.push({ name: error.message, status: 'failed' });
  }
  return {
    name,
    seconds: (performance.now() - start) / 1000,
    outcomes: requiring(process.env.TEST_REQUIRES?.split(' ') ?? [], outcomes)
  };
}

const named = process.argv.slice(2);
const unknown = named.find(name => !Object.hasOwn(STAGES, name));
if (unknown) {
  fail(
    `There is no stage "${unknown}". The stages are: ${Object.keys(STAGES).join(', ')}.`
  );
}

setUp('test');
const usual = Object.keys(STAGES).filter(name => name !== 'slow');
const stages = (named.length > 0 ? named : usual).map(runStage);
console.log(`\n== Summary\n${summarize(stages)}`);
process.exitCode = stages.some(hasFailed) ? 1 : 0;
