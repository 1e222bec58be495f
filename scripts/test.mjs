// `npm test`: every stage, or those named, as in `npm test -- lint jest`.
import {
  fail,
  findChromium,
  hasJava,
  PYTHON,
  run,
  succeeds
} from './environment.mjs';
import { setUp } from './setup.mjs';

const python = (...args) => run(PYTHON, ['-m', ...args]);

function needJava() {
  if (!hasJava()) {
    fail(
      'These tests run Spark, which needs Java 17. Put it on PATH, or set JAVA_HOME.'
    );
  }
}

function needChromium() {
  if (findChromium()) {
    return;
  }
  console.log('No Chromium on PATH; fetching one with Playwright…');
  if (
    !succeeds(process.execPath, [
      'node_modules/playwright/cli.js',
      'install',
      'chromium'
    ])
  ) {
    fail(
      'That failed. Install Chromium (apt-get install chromium), or name its executable in CHROMIUM.'
    );
  }
}

const STAGES = {
  lint() {
    run('prettier', ['--check', '--log-level', 'warn', '.']);
    run('eslint', ['.']);
    python('ruff', 'check');
    python('ruff', 'format', '--check');
  },
  types() {
    run('tsc', []);
    python('mypy');
  },
  jest() {
    needJava();
    run('jest', []);
  },
  pytest() {
    needJava();
    python('pytest');
  },
  browser() {
    needJava();
    needChromium();
    run('playwright', ['test', '--config', 'ui-tests']);
  }
};

const wanted = process.argv.slice(2);
const unknown = wanted.find(name => !Object.hasOwn(STAGES, name));
if (unknown) {
  fail(
    `There is no stage "${unknown}". The stages are: ${Object.keys(STAGES).join(', ')}.`
  );
}

setUp('test');
for (const name of wanted.length > 0 ? wanted : Object.keys(STAGES)) {
  console.log(`\n== ${name}`);
  STAGES[name]();
}
