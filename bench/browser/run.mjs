// The extension's speed in Chromium: every part, or those named. It needs the built extension.
/* global window, document, requestAnimationFrame, MutationObserver */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

import { row } from '../measure.mjs';
import { writeNotebooks } from '../notebooks.mjs';
import { openPage, OUR_FILES, setWindowing, startLab } from './lab.mjs';

const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const EDITS = 100;
const SUMMARY = '.jp-SparkMigrate-summary .jp-SparkMigrate-counts';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'spark-migrate-bench-'));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const ms = value => `${value.toFixed(value < 20 ? 1 : 0)} ms`;

async function medians(measure) {
  const runs = [];
  while (runs.length < RUNS) {
    runs.push(await measure());
  }
  return Object.fromEntries(
    Object.keys(runs[0]).map(key => [
      key,
      percentile(
        runs.map(run => run[key]),
        0.5
      )
    ])
  );
}

/** In the page: starts a clock that stops at the first frame after the sidebar's counts change. */
function timeUntilCountsChange(selector) {
  const read = () => document.querySelector(selector)?.textContent;
  const before = read();
  const start = performance.now();
  window.timing = new Promise(resolve => {
    const observer = new MutationObserver(() => {
      if (read() !== before) {
        observer.disconnect();
        requestAnimationFrame(() =>
          setTimeout(() => {
            const wall = performance.mark('bench:end').startTime - start;
            // Long tasks are reported a moment late.
            setTimeout(() => {
              const tasks = window.longTasks.filter(
                task => task.startTime >= start && task.startTime < start + wall
              );
              resolve({
                wall,
                longest: Math.max(0, ...tasks.map(task => task.duration))
              });
            }, 20);
          })
        );
      }
    });
    observer.observe(document.querySelector('.jp-SparkMigrate-panel'), {
      subtree: true,
      childList: true,
      characterData: true
    });
  });
}

/**
 * In the page: adds a finding to a cell, or takes it away again, and lets JupyterLab draw that.
 * Our update, which waits for a pause in typing, is left in `window.update`.
 */
async function editAndHoldUpdate(edit) {
  const TYPING_PAUSE_MS = 150;
  const { setTimeout } = window;
  window.update = undefined;
  window.setTimeout = (action, delay, ...rest) =>
    delay === TYPING_PAUSE_MS
      ? void (window.update = action)
      : setTimeout(action, delay, ...rest);
  const { sharedModel } = window.jupyterapp.shell.currentWidget.model;
  const cell = sharedModel.getCell(3 + 10 * (edit >> 1));
  const line = 'sc.list_packages()\n';
  cell.updateSource(
    0,
    edit % 2 ? line.length : 0,
    edit % 2 ? `# ${edit}\n` : line
  );
  await new Promise(resolve => setTimeout(resolve, TYPING_PAUSE_MS));
  window.setTimeout = setTimeout;
}

/** In the page: the least that any update could do. What its frame costs is JupyterLab's and the browser's. */
async function holdLeastUpdate(selector) {
  const text = document.querySelector(`${selector} > span`).firstChild;
  window.update = () => (text.data = text.data === '1 ' ? '2 ' : '1 ');
  await new Promise(resolve => setTimeout(resolve, 150));
}

/** In the page: lets JupyterLab draw a notebook before its scan, so that this work is not counted. */
function holdGrammar() {
  const { fetch } = window;
  const released = new Promise(resolve => (window.releaseGrammar = resolve));
  window.fetch = async (url, ...rest) => {
    if (String(url).includes('.wasm')) {
      await released;
    }
    return fetch(url, ...rest);
  };
}

async function time(lab, action) {
  await lab.page.evaluate(timeUntilCountsChange, SUMMARY);
  const before = await lab.busyMs();
  await action();
  const timing = await lab.page.evaluate(() => window.timing);
  return { ...timing, busy: (await lab.busyMs()) - before };
}

async function withSidebar(browser) {
  const lab = await openPage(browser);
  await lab.command('spark-migrate:show-panel');
  await lab.page.getByText('No notebook').waitFor();
  return lab;
}

const PARTS = {
  async 'start-up'(browser) {
    const bodies = [];
    const { page, settle } = await openPage(browser, page =>
      page.on('response', response => {
        if (OUR_FILES.test(response.url())) {
          bodies.push(
            response
              .body()
              .then(body => [response.url(), gzipSync(body).length])
          );
        }
      })
    );
    await settle();
    const files = await Promise.all(bodies);
    const kB = files.reduce((sum, [, size]) => sum + size, 0) / 1000;
    const grammars = files.filter(([url]) => url.includes('.wasm')).length;
    row(
      'Our code at start-up, gzipped',
      `${kB.toFixed(1)} kB, ${grammars} grammars`,
      'under 50 kB, no grammar',
      kB > 0 && kB < 50 && grammars === 0
    );
    await page.close();
  },

  async scan(browser) {
    writeNotebooks(path.join(root, 'long'), { cells: 500 });
    // In the other modes each frame costs JupyterLab's 500 editors more than the whole target.
    await setWindowing('full');
    let lab;
    const first = await medians(async () => {
      await lab?.page.close();
      lab = await withSidebar(browser);
      await lab.page.evaluate(holdGrammar);
      await lab.open('long/0.ipynb');
      await lab.settle();
      return time(lab, () => lab.page.evaluate(() => window.releaseGrammar()));
    });
    row(
      'First scan, 500 cells, cold',
      `${ms(first.wall)} (main thread ${ms(first.busy)})`,
      'under 300 ms',
      first.wall < 300
    );
    row(
      'Its longest task',
      first.longest ? ms(first.longest) : 'under 50 ms',
      'at most 50 ms',
      first.longest <= 50
    );
    await lab.page.close();
  },

  /** The main thread's time for the update that follows an edit in 500 cells. */
  async edit(browser) {
    writeNotebooks(path.join(root, 'edited'), { cells: 500 });
    for (const mode of [undefined, 'full']) {
      await setWindowing(mode);
      const lab = await withSidebar(browser);
      await lab.open('edited/0.ipynb');
      await lab.page.locator(SUMMARY).waitFor();
      await lab.settle();
      const timeUpdates = async prepare => {
        const busy = await lab.busyBetweenMarks(async () => {
          for (let edit = 0; edit < EDITS; edit++) {
            await prepare(edit);
            await lab.page.evaluate(timeUntilCountsChange, SUMMARY);
            await lab.page.evaluate(() => {
              setTimeout(() => {
                performance.mark('bench:start');
                window.update();
              });
              return window.timing;
            });
          }
        });
        const slow = percentile(busy, 0.95);
        return [
          slow,
          `${ms(slow)} at p95, median ${ms(percentile(busy, 0.5))}`
        ];
      };
      const [slow, shown] = await timeUpdates(edit =>
        lab.page.evaluate(editAndHoldUpdate, edit)
      );
      row(
        `An edit, ${mode ?? 'default'} windowing`,
        shown,
        'under 16 ms',
        slow < 16
      );
      const [, floor] = await timeUpdates(() =>
        lab.page.evaluate(holdLeastUpdate, SUMMARY)
      );
      row('A frame with one new character', floor);
      await lab.page.close();
    }
  },

  async 'fix-all'(browser) {
    const sourceOf = n =>
      n % 2
        ? `%%local\nprint(len(sales_${n - 1}))`
        : `%%sql -q -o sales_${n}\nSELECT * FROM sales_${n}`;
    const cells = Array.from({ length: 500 }, (_, n) => ({
      cell_type: 'code',
      execution_count: null,
      id: `cell-${n}`,
      metadata: {},
      outputs: [],
      source: sourceOf(n)
    }));
    const kernelspec = { name: 'pysparkkernel', display_name: 'PySpark' };
    fs.writeFileSync(
      path.join(root, 'findings.ipynb'),
      JSON.stringify({
        cells,
        metadata: { kernelspec },
        nbformat: 4,
        nbformat_minor: 5
      })
    );
    // By default JupyterLab has an editor for every cell, and each redraws after its fix.
    for (const mode of [undefined, 'full']) {
      await setWindowing(mode);
      const { wall, busy } = await medians(async () => {
        const lab = await withSidebar(browser);
        await lab.open('findings.ipynb');
        await lab.page.locator(SUMMARY, { hasText: /^50\d safe/ }).waitFor();
        await lab.settle();
        const timing = await time(lab, () =>
          lab.command('spark-migrate:fix-all-safe')
        );
        await lab.page.locator(SUMMARY, { hasText: /^1 safe/ }).waitFor();
        await lab.page.close();
        return timing;
      });
      row(
        `Fix all 500, ${mode ?? 'default'} windowing`,
        `${ms(wall)} (main thread ${ms(busy)})`,
        'under 1 s',
        wall < 1000
      );
    }
  },

  async memory(browser) {
    const WARM_UP = 5;
    writeNotebooks(path.join(root, 'many'), { files: 100 + WARM_UP });
    const growth = async (lab, isScanned) => {
      let before;
      for (let index = 0; index < 100 + WARM_UP; index++) {
        if (index === WARM_UP) {
          before = await lab.megabytes();
        }
        await lab.open(`many/${index}.ipynb`);
        await isScanned?.();
        // What JupyterLab keeps depends on how many cells it drew.
        await lab.page.evaluate(async () => {
          const widget = window.jupyterapp.shell.currentWidget;
          await Promise.all(widget.content.widgets.map(cell => cell.ready));
          widget.dispose();
        });
      }
      await lab.page.waitForTimeout(2000);
      const after = await lab.megabytes();
      await lab.page.close();
      return {
        heap: after.heap - before.heap,
        wasm: after.wasm - before.wasm,
        wasmSize: after.wasm
      };
    };
    const lab = await withSidebar(browser);
    const ours = await growth(lab, () => lab.page.locator(SUMMARY).waitFor());
    const alone = await growth(
      await openPage(browser, page =>
        page.route(OUR_FILES, route => route.abort())
      )
    );
    const MB = value => `${value.toFixed(1)} MB`;
    row(
      'Heap kept by 100 closed notebooks',
      `${MB(ours.heap)}; ${MB(alone.heap)} without us`,
      'under 5 MB ours',
      ours.heap - alone.heap < 5
    );
    row(
      'WebAssembly memory they added',
      `${MB(ours.wasm)}, to ${MB(ours.wasmSize)}`,
      'none',
      ours.wasmSize > 0 && ours.wasm === 0
    );
  }
};

const named = process.argv.slice(2);
const { browser, stop } = await startLab(root);
try {
  console.log(`Chromium ${browser.version()}`);
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
    await setWindowing();
    await PARTS[name](browser);
  }
} finally {
  await stop();
}
