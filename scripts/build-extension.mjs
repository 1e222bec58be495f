// Builds the prebuilt extension, and the command that shares its grammars, into the Python package.
// It needs Node alone.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);
const node = (...args) =>
  execFileSync(process.execPath, args, { stdio: 'inherit' });

node(resolve('typescript/bin/tsc'));
node(
  resolve('@jupyter/builder/lib/build-labextension.js'),
  '--core-package-file',
  resolve('@jupyterlab/core-meta/core.package.json'),
  '.'
);
node(resolve('./build-cli.mjs'), '--for-wheel');
