// Bundles the command line, with the grammars that it loads, into dist/ or the folder named.
// With --for-wheel it goes into the Python package, and shares the built extension's grammars.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { build } from 'esbuild';

import { ROOT } from './environment.mjs';

const FOR_WHEEL = process.argv[2] === '--for-wheel';
const PYTHON_PACKAGE = path.join(ROOT, 'jupyterlab_spark_migrate');
// As .cjs it stays CommonJS in a virtual environment that lies inside a JavaScript project.
const BUNDLE = FOR_WHEEL
  ? path.join(PYTHON_PACKAGE, 'bundle', 'spark-migrate.cjs')
  : path.resolve(
      process.argv[2] ?? path.join(ROOT, 'dist'),
      'spark-migrate.js'
    );
const OUTPUT = path.dirname(BUNDLE);
const WASM = {
  runtime: 'web-tree-sitter/web-tree-sitter.wasm',
  python: 'tree-sitter-python/tree-sitter-python.wasm',
  scala: 'tree-sitter-scala/tree-sitter-scala.wasm'
};
const { resolve } = createRequire(import.meta.url);

const manifestIn = folder =>
  JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

function packageFolderOf(file) {
  return /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [];
}

function noticeOf(folder) {
  const { name, version } = manifestIn(folder);
  const licence = fs
    .readdirSync(folder)
    .find(file => /^licen[cs]e/i.test(file));
  if (!licence) {
    throw new Error(`${name} is bundled, but has no licence file.`);
  }
  const text = fs.readFileSync(path.join(folder, licence), 'utf8');
  return `== ${name} ${version}\n\n${text.trim()}\n`;
}

/** The extension's files are named by their hashes, so the content tells which is which. */
function findInExtension(file) {
  const folder = path.join(PYTHON_PACKAGE, 'labextension', 'static');
  const bytes = fs.readFileSync(file);
  const found = fs
    .readdirSync(folder)
    .find(name => bytes.equals(fs.readFileSync(path.join(folder, name))));
  if (!found) {
    throw new Error(`The built extension holds no copy of ${file}.`);
  }
  return `../labextension/static/${found}`;
}

function copyBesideBundle(file, name) {
  fs.cpSync(file, path.join(OUTPUT, `${name}.wasm`));
  return `${name}.wasm`;
}

const placeWasm = FOR_WHEEL ? findInExtension : copyBesideBundle;
const wasmPaths = Object.fromEntries(
  Object.entries(WASM).map(([name, file]) => [
    name,
    placeWasm(resolve(file), name)
  ])
);

const { metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['src/cli/main.ts'],
  outfile: BUNDLE,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  banner: {
    js: '#!/usr/bin/env node\n// Holds third-party code: see THIRD-PARTY-NOTICES.txt.'
  },
  // jsonc-parser's `main` hides its imports from bundlers.
  mainFields: ['module', 'main'],
  // Its ES module needs `import.meta`, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': resolve('web-tree-sitter') },
  define: {
    PACKAGE_VERSION: JSON.stringify(manifestIn(ROOT).version),
    WASM_PATHS: JSON.stringify(wasmPaths)
  },
  metafile: true,
  logLevel: 'warning'
});
fs.chmodSync(BUNDLE, 0o755);

const shipped = [
  ...Object.keys(metafile.inputs).map(file => path.resolve(ROOT, file)),
  ...Object.values(WASM).map(file => resolve(file))
];
const packages = shipped.flatMap(file =>
  packageFolderOf(path.relative(ROOT, file))
);
fs.writeFileSync(
  path.join(OUTPUT, 'THIRD-PARTY-NOTICES.txt'),
  [...new Set(packages)]
    .sort()
    .map(folder => noticeOf(path.join(ROOT, folder)))
    .join('\n')
);
