// Builds the command. npm runs this before it packs, and when it installs from Git.
import fs from 'node:fs';
import path from 'node:path';

import { ROOT, run } from './environment.mjs';

// For a global install from Git, as pre-commit makes, npm leaves the clone without its build tools.
if (!fs.existsSync(path.join(ROOT, 'node_modules', 'esbuild'))) {
  run('npm', [
    'ci',
    '--global=false',
    '--prefix=.',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund'
  ]);
}
run(process.execPath, ['scripts/build-cli.mjs']);
