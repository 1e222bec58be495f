// A JupyterLab of the benchmark's own, in Chromium.
/* global window, requestIdleCallback */
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { PYTHON, ROOT, venvEnvironment } from '../../scripts/environment.mjs';
import config from '../../ui-tests/playwright.config.mjs';

const { baseURL, viewport, launchOptions } = config.use;

export const OUR_FILES = /\/extensions\/jupyterlab-spark-migrate\//;

/** Serves `root`, and resolves to the browser and the way to stop both. */
export async function startLab(root) {
  const answers = () => fetch(`${baseURL}/api`).catch(() => null);
  if (await answers()) {
    throw new Error(
      `${baseURL} is in use. Set JUPYTER_TEST_PORT to a free port.`
    );
  }
  const server = spawn(
    PYTHON,
    [
      '-m',
      'jupyterlab',
      '--config',
      'jupyter_server_test_config.py',
      '--port',
      new URL(baseURL).port
    ],
    {
      cwd: path.join(ROOT, 'ui-tests'),
      env: venvEnvironment({
        JUPYTERLAB_GALATA_ROOT_DIR: root,
        JUPYTERLAB_SETTINGS_DIR: path.join(root, '.settings')
      }),
      stdio: 'ignore'
    }
  );
  process.on('exit', () => server.kill());
  process.on('SIGTERM', () => process.exit(1));
  while (!(await answers())) {
    if (server.exitCode !== null) {
      throw new Error('JupyterLab did not start.');
    }
    await sleep(200);
  }
  const browser = await chromium.launch(launchOptions);
  const stop = async () => {
    await browser.close();
    server.kill();
    await once(server, 'exit');
  };
  return { browser, stop };
}

/** For pages opened from now on; without a mode, JupyterLab's default. */
export async function setWindowing(windowingMode) {
  await fetch(
    `${baseURL}/lab/api/settings/@jupyterlab/notebook-extension:tracker`,
    {
      method: 'PUT',
      body: JSON.stringify({ raw: JSON.stringify({ windowingMode }) })
    }
  );
}

/** Runs in the page before its own scripts. */
function watch() {
  window.longTasks = [];
  new PerformanceObserver(list =>
    window.longTasks.push(...list.getEntries())
  ).observe({ type: 'longtask' });
  window.wasmMemories = [];
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, args) {
      window.wasmMemories.push(new Memory(...args));
      return window.wasmMemories.at(-1);
    }
  });
}

/** A page with an empty cache. `prepare` sees it before it loads. */
export async function openPage(browser, prepare) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watch);
  await prepare?.(page);
  await page.goto(`${baseURL}/lab?reset`);
  await page.locator('.jp-Launcher').waitFor();
  await page.evaluate(() => window.jupyterapp.restored.then(() => {}));
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });

  const metric = async wanted => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === wanted).value;
  };
  const command = (id, args) =>
    page.evaluate(
      async ([id, args]) => {
        const widget = await window.jupyterapp.commands.execute(id, args);
        await widget?.revealed;
      },
      [id, args]
    );
  const busyMs = async () => (await metric('TaskDuration')) * 1000;

  return {
    page,
    devtools,
    command,
    /** The main thread's processor time so far. */
    busyMs,
    /** Its processor time from each mark `bench:start` to the next `bench:end`, which leaves out our calls to the page. */
    async busyBetweenMarks(action) {
      await browser.startTracing(page, { categories: ['blink.user_timing'] });
      await action();
      const { traceEvents } = JSON.parse(await browser.stopTracing());
      const [starts, ends] = ['bench:start', 'bench:end'].map(mark =>
        traceEvents
          .filter(({ name }) => name === mark)
          .map(({ tts }) => tts / 1000)
          .sort((a, b) => a - b)
      );
      return starts.map((start, index) => ends[index] - start);
    },
    open: path =>
      command('docmanager:open', {
        path,
        kernelPreference: { shouldStart: false, canStart: false }
      }),
    /** Waits until JupyterLab has drawn what it draws in idle time. */
    async settle() {
      for (let before = -Infinity; (await busyMs()) - before > 10;) {
        before = await busyMs();
        await page.evaluate(() =>
          new Promise(requestIdleCallback).then(() => {})
        );
        await sleep(1000);
      }
    },
    async megabytes() {
      await devtools.send('HeapProfiler.collectGarbage');
      await devtools.send('HeapProfiler.collectGarbage');
      const wasm = await page.evaluate(() =>
        window.wasmMemories.reduce(
          (sum, { buffer }) => sum + buffer.byteLength,
          0
        )
      );
      const { usedSize, backingStorageSize = 0 } = await devtools.send(
        'Runtime.getHeapUsage'
      );
      return { heap: (usedSize + backingStorageSize) / 1e6, wasm: wasm / 1e6 };
    }
  };
}
