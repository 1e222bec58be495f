// What each stage of `npm test` runs. A stage yields its outcomes.
import { findChromium, hasJava, succeeds } from '../environment.mjs';
import { jest, playwright, pytest, tool } from './runners.mjs';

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

/** In the order in which they start. Jest comes last, as it can fill every core. */
export const STAGES = {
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
  *pytest() {
    needJava();
    yield* pytest();
  },
  *browser() {
    needJava();
    needChromium();
    yield* playwright();
  },
  *jest() {
    needJava();
    yield* jest();
  },
  *slow() {
    needJava();
    yield* pytest({ slow: true });
    needChromium();
    yield* playwright({ slow: true });
  }
};
