// Where the checkout keeps its tools, and how to run them.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const WINDOWS = process.platform === 'win32';

export const ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const VENV = path.join(ROOT, '.venv');
const VENV_BIN = path.join(VENV, WINDOWS ? 'Scripts' : 'bin');
export const PYTHON = path.join(VENV_BIN, WINDOWS ? 'python.exe' : 'python');

/** This process's environment with the virtual environment active. */
export function venvEnvironment(extra = {}) {
  return {
    SPARK_LOCAL_IP: '127.0.0.1',
    ...process.env,
    PATH: [
      VENV_BIN,
      path.join(ROOT, 'node_modules', '.bin'),
      process.env.PATH
    ].join(path.delimiter),
    PYSPARK_PYTHON: PYTHON,
    VIRTUAL_ENV: VENV,
    ...extra
  };
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function succeeds(command, args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

function inCheckout(command, extraEnvironment) {
  return {
    cwd: ROOT,
    env: venvEnvironment(extraEnvironment),
    // npm and its tools are batch files there.
    shell: WINDOWS && !path.isAbsolute(command),
    stdio: 'inherit'
  };
}

function failUnlessDone(words, { status, error }) {
  if (status !== 0) {
    fail(`${words.join(' ')} failed${error ? `: ${error.message}` : '.'}`);
  }
}

/** Runs a command in the checkout, with its output shown. */
export function attempt(command, args, extraEnvironment) {
  return spawnSync(command, args, inCheckout(command, extraEnvironment));
}

/** The same, but ends this process if the command fails. */
export function run(command, args, extraEnvironment) {
  failUnlessDone([command, ...args], attempt(command, args, extraEnvironment));
}

/** The same, while this process goes on. */
export async function runBeside(command, args) {
  const child = spawn(command, args, inCheckout(command));
  process.once('exit', () => child.kill());
  const end = await new Promise(resolve =>
    child
      .on('exit', status => resolve({ status }))
      .on('error', error => resolve({ error }))
  );
  failUnlessDone([command, ...args], end);
}

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap(name =>
      folders.map(folder => path.join(folder, WINDOWS ? `${name}.exe` : name))
    )
    .find(existsSync);
}

export function findChromium() {
  return (
    process.env.CHROMIUM ||
    findOnPath(['chromium', 'chromium-browser', 'google-chrome', 'chrome'])
  );
}

export function hasJava() {
  const { JAVA_HOME } = process.env;
  return succeeds(JAVA_HOME ? path.join(JAVA_HOME, 'bin', 'java') : 'java', [
    '-version'
  ]);
}
