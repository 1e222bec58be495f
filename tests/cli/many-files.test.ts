import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text as textOf } from 'node:stream/consumers';

import { Folder, notebook, PROGRAM } from './program';

const before = (name: string) =>
  notebook([`%%local\nprint("${name}")`], 'python3');
const after = (name: string) => notebook([`print("${name}")`], 'python3');

/** Gives any machine cores for every thread, and has each worker say that it started. */
const MANY_CORES = `require('node:os').availableParallelism = () => 64;
process.on('worker', () => console.error('worker'));`;

class Notebooks extends Folder {
  readonly names: string[];

  constructor(amount: number, content = before) {
    const names = Array.from({ length: amount }, (_, n) => `${1000 + n}.ipynb`);
    super(Object.fromEntries(names.map(name => [name, content(name)])));
    this.names = names;
  }

  /** `preload` runs in the command's main thread, before the command. */
  start(args: string, { limit = '', preload = '' } = {}) {
    const script = new Folder({
      'preload.cjs': `if (require('node:worker_threads').isMainThread) {${MANY_CORES}${preload}}`
    }).path('preload.cjs');
    const command = [process.execPath, '--require', script, PROGRAM];
    return spawn(
      'sh',
      ['-c', `${limit}\nexec "$@" ${args}`, 'sh', ...command],
      { cwd: this.root }
    );
  }

  async finish(...args: Parameters<Notebooks['start']>) {
    const child = this.start(...args);
    const [stdout, stderr, [status]] = await Promise.all([
      textOf(child.stdout),
      textOf(child.stderr),
      once(child, 'exit')
    ]);
    return { stdout, stderr, status };
  }

  fixed() {
    return this.names.filter(name => this.read(name) === after(name));
  }
}

const LIMIT = 'ulimit -v 8000000';
const onLinux =
  process.platform === 'linux'
    ? it
    : (title, test) =>
        it.skip(
          `${title} (skipped: only Linux limits the address space)`,
          test
        );

it('fixes on several threads, reports in order, and spares a file that changed meanwhile', async () => {
  const folder = new Notebooks(800);
  // Another program saves every tenth file, just as its fix is about to be written.
  const preload = `const fs = require('node:fs'), { accessSync } = fs;
    fs.accessSync = (file, mode) => {
      if (file.endsWith('0.ipynb')) fs.writeFileSync(file, 'newer');
      accessSync(file, mode);
    };`;
  const { stdout, stderr, status } = await folder.finish(
    'fix . --format json',
    { preload }
  );
  expect(status).toBe(2);
  expect(stderr.match(/^worker$/gm)).toHaveLength(3);
  expect(
    JSON.parse(stdout).files.map(({ path, error, findings }) => [
      path,
      folder.read(path),
      findings.length,
      error ?? undefined
    ])
  ).toEqual(
    folder.names.map(name =>
      name.endsWith('0.ipynb')
        ? [name, 'newer', 1, expect.stringContaining('Another program')]
        : [name, after(name), 0, undefined]
    )
  );
});

it('holds the workers back while much fixed text waits to be written', async () => {
  const output = `"outputs": ["${'x'.repeat(4e6)}"]`;
  const large = (name: string) => name >= '1001' && name < '1013';
  const folder = new Notebooks(400, name =>
    before(name).replace('"outputs": []', text => (large(name) ? output : text))
  );
  // The first write stalls until the worker stops taking files, and says how far it came.
  const preload = `const fs = require('node:fs'), { accessSync } = fs;
    const threads = require('node:worker_threads'), { Worker } = threads;
    let work;
    threads.Worker = function (file, options) {
      work = options.workerData;
      return new Worker(file, options);
    };
    fs.accessSync = () => {
      fs.accessSync = accessSync;
      while (Atomics.load(work.next, 0) <= 400 && Atomics.notify(work.unwrittenKb, 0) === 0);
      console.error('taken', Atomics.load(work.next, 0));
    };`;
  const { stderr, status } = await folder.finish('fix .', { preload });
  expect(status).toBe(0);
  expect(Number(/taken (\d+)/.exec(stderr)![1])).toBeLessThan(12);
  expect(folder.fixed()).toHaveLength(388);
});

async function expectCleanInterrupt(limit = '') {
  const folder = new Notebooks(1000);
  const child = folder.start('fix .', { limit });
  child.stdout.once('data', () => child.kill('SIGINT'));
  const [[status], stdout] = await Promise.all([
    once(child, 'close'),
    textOf(child.stdout)
  ]);
  expect(status).toBe(130);
  expect(fs.readdirSync(folder.root)).toEqual(folder.names);
  const fixed = folder.fixed();
  expect(stdout.match(/\d+\.ipynb/g)).toEqual(fixed);
  const rest = folder.names.slice(fixed.length);
  expect(rest).not.toEqual([]);
  expect(rest.map(name => folder.read(name))).toEqual(rest.map(before));
}

it('leaves each file whole when it is interrupted, and has reported those that it fixed', () =>
  expectCleanInterrupt());

it('holds few files open', async () => {
  const folder = new Notebooks(600);
  const { status } = await folder.finish('fix .', { limit: 'ulimit -n 64' });
  expect(status).toBe(0);
  expect(folder.fixed()).toEqual(folder.names);
});

it('goes on when its output is closed', async () => {
  const folder = new Notebooks(5);
  const child = folder.start('fix .');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(folder.fixed()).toEqual(folder.names);
});

describe('with 8 GB of address space', () => {
  onLinux('checks and fixes, on more than one thread', async () => {
    const folder = new Notebooks(800);
    const options = { limit: LIMIT };
    expect(await folder.finish('check 1000.ipynb', options)).toEqual(
      folder.run('check 1000.ipynb')
    );
    expect(await folder.finish('fix .', options)).toMatchObject({
      status: 0,
      stderr: 'worker\n'
    });
    expect(folder.fixed()).toEqual(folder.names);
  });

  onLinux('passes an interrupt on', () => expectCleanInterrupt(LIMIT));
});
