// Bundles the command line into dist/, with the grammars that it loads.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { build } from 'esbuild';

import { ROOT } from './environment.mjs';

const DIST = path.join(ROOT, 'dist');
const WASM = {
  runtime: 'web-tree-sitter/web-tree-sitter.wasm',
  python: 'tree-sitter-python/tree-sitter-python.wasm',
  scala: 'tree-sitter-scala/tree-sitter-scala.wasm'
};
const { resolve } = createRequire(import.meta.url);
const { version } = JSON.parse(
  fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8')
);

await build({
  absWorkingDir: ROOT,
  entryPoints: { 'spark-migrate': 'src/cli/main.ts' },
  outdir: DIST,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  banner: { js: '#!/usr/bin/env node' },
  // jsonc-parser's `main` hides its imports from bundlers.
  mainFields: ['module', 'main'],
  // Its ES module needs `import.meta`, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': resolve('web-tree-sitter') },
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  logLevel: 'warning'
});
for (const [name, file] of Object.entries(WASM)) {
  fs.copyFileSync(resolve(file), path.join(DIST, `${name}.wasm`));
}
fs.chmodSync(path.join(DIST, 'spark-migrate.js'), 0o755);
