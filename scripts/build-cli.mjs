// Bundles the command line, with the grammars that it loads, into dist/ or the folder named.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { build } from 'esbuild';

import { ROOT } from './environment.mjs';

const OUTPUT = path.resolve(process.argv[2] ?? path.join(ROOT, 'dist'));
const BUNDLE = path.join(OUTPUT, 'spark-migrate.js');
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
  define: { PACKAGE_VERSION: JSON.stringify(manifestIn(ROOT).version) },
  metafile: true,
  logLevel: 'warning'
});
fs.chmodSync(BUNDLE, 0o755);

for (const [name, file] of Object.entries(WASM)) {
  fs.copyFileSync(resolve(file), path.join(OUTPUT, `${name}.wasm`));
}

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
