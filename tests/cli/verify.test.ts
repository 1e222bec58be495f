import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

import { Folder, notebookJson, OLD, PROGRAM } from './program';

const JUPYTER = {
  PATH: `${path.join(__dirname, '../../.venv/bin')}${path.delimiter}${process.env.PATH}`,
  PYTHONPATH: process.env.PYTHONPATH
};
const TELLS_PID =
  'import os, time\nprint(os.getpid(), file=open("pid", "w"), flush=True)';

/** A notebook that has run. A cell is its source and what it printed. */
function saved(cells: [string, string?][], kernel = 'python3') {
  const json = notebookJson(
    cells.map(([source]) => source),
    kernel
  );
  json.cells.forEach((cell, index) => {
    const text = cells[index][1];
    Object.assign(cell, {
      execution_count: index + 1,
      outputs: text ? [{ output_type: 'stream', name: 'stdout', text }] : []
    });
  });
  return JSON.stringify(json);
}

function verify(folder, args) {
  const { status, stdout } = folder.run(
    `verify --format json ${args}`,
    JUPYTER
  );
  const [file] = JSON.parse(stdout).files;
  const cells = file.cells.map(each => `${each.verdict}: ${each.detail}`);
  return { status, error: file.error, cells };
}

function expectKernelGone(folder) {
  expect(() => process.kill(Number(folder.read('pid')), 0)).toThrow('ESRCH');
}

describe('on a kernel', () => {
  it('runs from the notebook’s folder, skips what writes, and changes nothing', () => {
    const text = saved([
      ['open("data.txt").read()', "u'here'"],
      ['6 * 7', '41'],
      ['open("new.txt", "w").write("x");'],
      ['open("new.txt").read()', "'x'"],
      [''],
      ['print("on")', 'on']
    ]);
    const folder = new Folder({ 'in/a.ipynb': text, 'in/data.txt': 'here' });
    const { status, stdout, stderr } = folder.run('verify in/a.ipynb', JUPYTER);

    expect(stderr).toMatch(/\(cell 3\); --allow-writes.*inside a library/);
    expect(stdout.split('\n')).toEqual([
      'in/a.ipynb:cell 2: differs: A line was `41`, and is now `42`.',
      expect.stringMatching(/cell 3: unchecked: It was skipped.*new\.txt/),
      expect.stringMatching(/cell 4: failed: FileNotFound.*Cell 3 was skipped/),
      'in/a.ipynb:cell 5: unchecked: It is empty.',
      'in/a.ipynb: 2 cells the same, 1 differs, 1 failed, 2 unchecked.',
      ''
    ]);
    expect(status).toBe(1);
    expect(folder.read('in/a.ipynb')).toBe(text);
    expect(fs.readdirSync(folder.path('in'))).toEqual(['a.ipynb', 'data.txt']);
  });

  it('writes when allowed, and keeps the verdicts from before the time limit', () => {
    const folder = new Folder({
      'a.ipynb': saved([[TELLS_PID], ['time.sleep(600)'], ['1', '1']])
    });
    const { status, cells } = verify(
      folder,
      '--allow-writes --timeout 2 a.ipynb'
    );
    expect(cells).toEqual([
      expect.stringMatching(/^same/),
      expect.stringMatching(/^failed: The time limit of 2 s/),
      'unchecked: The new run did not get to it.'
    ]);
    expect(status).toBe(1);
    expectKernelGone(folder);
  });

  it('names the cell in which the kernel died', () => {
    const folder = new Folder({
      'a.ipynb': saved([['import os; os._exit(1)']])
    });
    expect(verify(folder, 'a.ipynb').cells).toEqual([
      'failed: The kernel died.'
    ]);
  });

  it('shuts the kernel down when it is stopped, and runs no further cell', async () => {
    const folder = new Folder({
      'a.ipynb': saved([
        [`${TELLS_PID}\ntime.sleep(600)`],
        ['open("late", "w")']
      ])
    });
    const child = spawn(
      process.execPath,
      [PROGRAM, 'verify', '--allow-writes', 'a.ipynb'],
      { cwd: folder.root, env: JUPYTER, stdio: 'ignore' }
    );
    const exit = once(child, 'exit');
    while (
      child.exitCode === null &&
      !fs.statSync(folder.path('pid'), { throwIfNoEntry: false })?.size
    ) {
      await setTimeout(50);
    }
    child.kill('SIGINT');
    expect(await exit).toEqual([130, null]);
    expectKernelGone(folder);
    expect(fs.existsSync(folder.path('late'))).toBe(false);
  });

  it('says what is missing', () => {
    const folder = new Folder({ 'a.ipynb': saved([['1']], 'nowhere') });
    expect(verify(folder, 'a.ipynb')).toEqual({
      status: 2,
      error: expect.stringContaining('"nowhere", is not installed'),
      cells: []
    });
    expect(
      folder.run('verify a.ipynb', { PATH: folder.root }).stderr
    ).toContain('`jupyter` on the PATH');
  });
});

test('--against compares with another run, and needs no Jupyter', () => {
  const folder = new Folder({
    'old.ipynb': saved([['%%local\nprint(n)', '1']], 'pysparkkernel'),
    'run.ipynb': saved([['# Parameters'], ['print(n)', '1\n']]).replace(
      /"id":"c\d",/g,
      ''
    )
  });
  const args = 'verify old.ipynb --against run.ipynb';
  expect(folder.run(args, { PATH: folder.root }).status).toBe(0);
  expect(folder.report(args)).toEqual([
    {
      path: 'old.ipynb',
      cells: [{ cell: 1, verdict: 'same', detail: expect.any(String) }]
    }
  ]);
});

test.each([
  ['verify', 'Name a notebook'],
  ['verify .', 'It is a folder'],
  ['verify old.ipynb', 'Migrate it first'],
  ['verify lost.ipynb', 'No such file'],
  ['verify old.ipynb --against lost.ipynb', '--against lost.ipynb: No such'],
  ['verify a b --against c', 'one notebook'],
  ['verify a --against c --allow-writes', 'executes nothing'],
  ['verify a --timeout soon', '--timeout must be'],
  ['verify a --format sarif', 'text or json'],
  ['verify a --review', '--review does not belong to verify'],
  ['check a --allow-writes', '--allow-writes belongs to verify']
])('%s is refused', (args, message) => {
  const { status, stderr } = new Folder({ 'old.ipynb': OLD }).run(args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
