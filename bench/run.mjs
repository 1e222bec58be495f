// `npm run bench`: every part, or those named, as in `npm run bench -- targets scaling`.
// The part `real` needs a folder of notebooks: `npm run bench -- real --from FOLDER [--files 3000]`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

import { fail, ROOT, run } from '../scripts/environment.mjs';
import { createVenv, setUp } from '../scripts/setup.mjs';
import { writeCopies } from './copies.mjs';
import { compare, REPORT_MEMORY, row, runOnce } from './measure.mjs';
import { writeNotebooks } from './notebooks.mjs';

const PROGRAM = path.join(ROOT, 'dist', 'spark-migrate.js');
const FLOOR = path.join(ROOT, 'bench', 'read-and-parse.mjs');
const TOOLS = path.join(ROOT, 'build', 'bench-tools');
const TOOLS_BIN = path.join(TOOLS, 'bin');

const { values: options, positionals: named } = parseArgs({
  allowPositionals: true,
  options: {
    from: { type: 'string' },
    files: { type: 'string', default: '3000' }
  }
});

// Outside the checkout, whose .gitignore would hide the inputs from Ruff.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spark-migrate-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

const node = (...args) => ({ command: [process.execPath, ...args] });
const ms = time => `${Math.round(time.ms)} ms`;

/** Generates notebooks, and makes sure that there is work to time in each. */
function inputs(shape) {
  const folder = writeNotebooks(
    fs.mkdtempSync(path.join(scratch, 'in-')),
    shape
  );
  const { stdout } = runOnce(node(PROGRAM, 'check', '--format=json', folder));
  const { files } = JSON.parse(stdout);
  if (
    files.length !== (shape.files ?? 1) ||
    files.some(file => file.findings.length < 5)
  ) {
    fail('The generated notebooks do not get their findings.');
  }
  return folder;
}

/** A task that rewrites its input, and so gets a new copy each time. */
function onCopyOf(folder, task) {
  const copy = path.join(scratch, 'copy');
  const prepare = () => {
    fs.rmSync(copy, { recursive: true, force: true });
    fs.cpSync(folder, copy, { recursive: true });
  };
  return { ...task, command: [...task.command, copy], prepare };
}

/** A task for one of the Python tools, which are installed on first use. */
function tool(name, ...args) {
  if (!fs.existsSync(path.join(TOOLS_BIN, name))) {
    createVenv(TOOLS);
    run(path.join(TOOLS_BIN, 'pip'), [
      'install',
      '--quiet',
      'nbqa',
      'pyupgrade',
      'ruff'
    ]);
  }
  return {
    command: [path.join(TOOLS_BIN, name), ...args],
    env: { PATH: `${TOOLS_BIN}${path.delimiter}${process.env.PATH}` }
  };
}

const version = name => runOnce(tool(name, '--version')).stdout.trim();
const ruffCheck = (...args) =>
  tool('ruff', 'check', '--isolated', '--no-cache', ...args);

function notebooksIn(folder) {
  const { stdout } = spawnSync(
    process.execPath,
    [PROGRAM, 'check', '--format=json', folder],
    { maxBuffer: Infinity }
  );
  return JSON.parse(stdout).files.filter(file => /\.ipynb$/i.test(file.path));
}

/** Copies the usable notebooks of `--from`, and makes sure that the copies give the same work. */
function realInputs() {
  // npm runs a script in the checkout, wherever it was called.
  const from = path.resolve(process.env.INIT_CWD ?? '', options.from);
  const found = notebooksIn(from);
  const usable = found.filter(file => !file.error);
  if (usable.length === 0) {
    fail(`There is no usable notebook in ${from}.`);
  }
  const folder = path.join(scratch, 'real');
  const copies = writeCopies(
    usable.map(file => file.path),
    folder,
    Number(options.files)
  );
  const findings = files => files.flatMap(file => file.findings).length;
  if (findings(notebooksIn(folder)) !== copies * findings(usable)) {
    fail('The copies do not get the findings of their originals.');
  }
  console.log(
    `${copies * usable.length} files: ${copies} of each of ${usable.length} notebooks. Left out as unusable: ${found.length - usable.length}.`
  );
  return folder;
}

const PARTS = {
  real() {
    const folder = realInputs();
    const [floor, ruff, check, fix, review] = compare(
      [
        node(FLOOR, folder),
        ruffCheck(folder),
        node(...REPORT_MEMORY, PROGRAM, 'check', folder),
        onCopyOf(folder, node(...REPORT_MEMORY, PROGRAM, 'fix')),
        onCopyOf(folder, node(...REPORT_MEMORY, PROGRAM, 'fix', '--review'))
      ],
      3
    );
    const against = (work, time, name, base, most) =>
      row(
        work,
        `${ms(time)}, ${(time.ms / base.ms).toFixed(1)}× ${name}, ${Math.round(time.megabytes)} MB`,
        most ? `at most ${most}×` : '',
        time.ms <= most * base.ms
      );
    row('Read and JSON.parse them', ms(floor));
    row(`${version('ruff')} check`, ms(ruff));
    against('check', check, 'the JSON', floor, 10);
    against('check', check, 'Ruff', ruff);
    against('fix', fix, 'check', check, 2);
    against('fix --review', review, 'check', check, 2);
    console.log(
      'Ruff does other work, and skips notebooks that are not marked as Python.'
    );
  },

  targets() {
    const many = inputs({ files: 3000 });
    const [floor, check] = compare([
      node(FLOOR, many),
      node(...REPORT_MEMORY, PROGRAM, 'check', many)
    ]);
    const ratio = check.ms / floor.ms;
    row('Read and JSON.parse 3,000 notebooks', ms(floor));
    row(
      'check them',
      `${ms(check)}, ${ratio.toFixed(1)}×`,
      'at most 10×',
      ratio <= 10
    );
    row(
      'Its peak memory',
      `${Math.round(check.megabytes)} MB`,
      'under 400 MB',
      check.megabytes < 400
    );

    const [start, one] = compare(
      [node('--eval', '0'), node(PROGRAM, 'check', inputs({}))],
      21
    );
    row('Start Node', ms(start));
    row('check one notebook', ms(one), 'under 250 ms', one.ms < 250);
  },

  scaling() {
    // Large enough that start-up does not flatter the ratios.
    const shapes = {
      cells: factor => ({ cells: 1000 * factor }),
      files: factor => ({ files: 200 * factor }),
      'cell length': factor => ({ repeats: 50 * factor })
    };
    for (const [name, shape] of Object.entries(shapes)) {
      const folders = [inputs(shape(1)), inputs(shape(10))];
      for (const command of ['check', 'fix']) {
        const [small, large] = compare(
          folders.map(folder => onCopyOf(folder, node(PROGRAM, command))),
          3
        );
        const ratio = large.ms / small.ms;
        row(
          `${command}, ten times the ${name}`,
          `${ms(small)} → ${ms(large)}, ${ratio.toFixed(1)}×`,
          'at most 12×',
          ratio <= 12
        );
      }
    }
  },

  peers() {
    const folder = inputs({ files: 1000 });
    const [check, fix, ruff, nbqa] = compare(
      [
        node(PROGRAM, 'check'),
        node(PROGRAM, 'fix'),
        ruffCheck(),
        tool('nbqa', 'pyupgrade')
      ].map(task => onCopyOf(folder, task)),
      3
    );
    const beside = time =>
      `${ms(time)}, ${(time.ms / check.ms).toFixed(2)}× check's`;
    row('check 1,000 notebooks', ms(check));
    row('fix them', beside(fix));
    row(`${version('ruff')} check`, beside(ruff));
    row(
      `${version('nbqa')} pyupgrade`,
      beside(nbqa),
      'at least 10×',
      nbqa.ms >= 10 * check.ms
    );
    console.log(
      'Ruff and nbQA do other work on the same files: they lint and modernise Python.'
    );
  },

  browser() {
    run(process.execPath, [path.join(ROOT, 'bench', 'browser', 'run.mjs')]);
  }
};

const unknown = named.find(name => !Object.hasOwn(PARTS, name));
if (unknown) {
  fail(
    `There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`
  );
}
const usual = Object.keys(PARTS).filter(
  name => name !== 'real' || options.from
);
const wanted = named.length > 0 ? named : usual;
if (wanted.includes('real') && !(options.from && Number(options.files) > 0)) {
  fail('The part "real" needs --from FOLDER, and takes --files COUNT.');
}
if (wanted.includes('browser')) {
  await setUp('demo');
} else {
  run('npm', ['run', '--silent', 'build:cli']);
}

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}. Medians.`
);
for (const name of wanted) {
  console.log(`\n== ${name}`);
  PARTS[name]();
}
