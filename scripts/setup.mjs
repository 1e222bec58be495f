// Installs and builds what the checkout lacks. Each step is skipped while its inputs are unchanged.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import {
  fail,
  PYTHON,
  ROOT,
  run,
  runBeside,
  succeeds,
  VENV
} from './environment.mjs';

const EXTENSION = path.join(ROOT, 'jupyterlab_spark_migrate', 'labextension');

function filesUnder(entry) {
  return fs.statSync(entry).isDirectory()
    ? fs
        .readdirSync(entry)
        .sort()
        .flatMap(name => filesUnder(path.join(entry, name)))
    : [entry];
}

/** The stamp lies in the step's output, so deleting that output repeats the step. */
async function whenChanged(stamp, inputs, action) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(input =>
    filesUnder(path.join(ROOT, input))
  )) {
    hash.update(file).update(fs.readFileSync(file));
  }
  const digest = hash.digest('hex');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== digest) {
    await action();
    fs.writeFileSync(stamp, digest);
  }
}

export function createVenv(folder) {
  const recent = ['-c', 'import sys; sys.exit(sys.version_info < (3, 10))'];
  const python = [process.env.PYTHON, 'python3', 'python'].find(
    name => name && succeeds(name, recent)
  );
  if (!python) {
    fail(
      'Python 3.10 or later is needed. Put it on PATH, or name it in PYTHON.'
    );
  }
  if (!succeeds(python, ['-m', 'venv', folder])) {
    fail(
      `"${python} -m venv" failed. On Debian or Ubuntu, install python3-venv.`
    );
  }
}

/** pip copies the built extension; a link lets later builds show without another install. */
function linkExtension() {
  const link = path.join(
    VENV,
    'share',
    'jupyter',
    'labextensions',
    'jupyterlab-spark-migrate'
  );
  fs.rmSync(link, { recursive: true, force: true });
  fs.symlinkSync(EXTENSION, link, 'junction');
}

function installNpmPackages() {
  console.log('Installing the npm packages…');
  // We use only the grammars' WebAssembly, so their native builds are not wanted.
  return runBeside('npm', [
    'ci',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund'
  ]);
}

function installPythonPackages(extra) {
  console.log('Installing the Python packages into .venv (PySpark is large)…');
  createVenv(VENV);
  // pip asks only that this folder exists.
  fs.mkdirSync(EXTENSION, { recursive: true });
  run(PYTHON, ['-m', 'pip', 'install', '--editable', `.[${extra}]`], {
    SKIP_JUPYTER_BUILDER: '1'
  });
  linkExtension();
}

/** `extra` names the optional dependencies of pyproject.toml to install. */
export async function setUp(extra) {
  await Promise.all([
    whenChanged(
      path.join(ROOT, 'node_modules', '.stamp'),
      ['package-lock.json'],
      installNpmPackages
    ),
    whenChanged(path.join(VENV, `.stamp-${extra}`), ['pyproject.toml'], () =>
      installPythonPackages(extra)
    )
  ]);

  const sources = [
    'src',
    'style',
    'schema',
    'scripts',
    'package.json',
    'package-lock.json',
    'bundler.config.js'
  ];
  await whenChanged(path.join(ROOT, 'dist', '.stamp'), sources, () => {
    console.log('Building…');
    run('npm', ['run', '--silent', 'build']);
  });
  if (!fs.existsSync(path.join(EXTENSION, 'package.json'))) {
    run('npm', ['run', '--silent', 'build:extension']);
  }
}
