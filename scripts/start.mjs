// `npm start`: JupyterLab on a scratch copy of the examples. Arguments go to JupyterLab.
import fs from 'node:fs';
import path from 'node:path';

import { hasJava, PYTHON, ROOT, run } from './environment.mjs';
import { setUp } from './setup.mjs';

setUp('demo');

// A new folder each time: the examples are unmigrated again, and earlier work stays.
const scratchRoot = path.join(ROOT, 'build', 'scratch');
fs.mkdirSync(scratchRoot, { recursive: true });
const scratch = fs.mkdtempSync(path.join(scratchRoot, 'examples-'));
fs.cpSync(path.join(ROOT, 'examples'), scratch, { recursive: true });
run(PYTHON, [
  '-m',
  'jupyterlab_spark_migrate',
  'samples',
  path.join(scratch, 'datasets')
]);

console.log(`The examples are in ${scratch}`);
if (!hasJava()) {
  console.warn(
    'Java was not found. Migration works, but Spark cells will not run until Java 17 is installed.'
  );
}
run(PYTHON, [
  '-m',
  'jupyterlab',
  `--ServerApp.root_dir=${scratch}`,
  ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ...process.argv.slice(2)
]);
