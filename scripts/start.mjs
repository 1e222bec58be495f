// `npm start`: JupyterLab on a scratch copy of the examples. Arguments go to JupyterLab.
import fs from 'node:fs';
import path from 'node:path';

import { hasJava, PYTHON, ROOT, run } from './environment.mjs';
import { setUp } from './setup.mjs';

const NOTEBOOK = 'pyspark-sales.ipynb';

/** A workspace with the first example open, and the Migrate Notebook sidebar beside it. */
function firstWorkspace() {
  const tab = `notebook:${NOTEBOOK}`;
  const showing = id => ({ collapsed: false, current: id, widgets: [id] });
  return {
    metadata: { id: 'default' },
    data: {
      [tab]: { data: { path: NOTEBOOK, factory: 'Notebook' } },
      'layout-restorer:data': {
        main: {
          dock: { type: 'tab-area', currentIndex: 0, widgets: [tab] },
          current: tab
        },
        left: showing('filebrowser'),
        right: showing('spark-migrate-panel'),
        relativeSizes: [0.18, 0.55, 0.27]
      }
    }
  };
}

await setUp('demo');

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

// The user's own workspaces and settings are left as they are.
const ownFolders = {
  JUPYTERLAB_SETTINGS_DIR: path.join(scratch, '.settings'),
  JUPYTERLAB_WORKSPACES_DIR: path.join(scratch, '.workspaces')
};
const workspace = path.join(scratch, '.first-workspace.json');
fs.writeFileSync(workspace, JSON.stringify(firstWorkspace()));
run(
  PYTHON,
  ['-m', 'jupyterlab', 'workspaces', 'import', workspace],
  ownFolders
);

console.log(`The examples are in ${scratch}`);
if (!hasJava()) {
  console.warn(
    'Java was not found. Migration works, but Spark cells will not run until Java 17 is installed.'
  );
}
run(
  PYTHON,
  [
    '-m',
    'jupyterlab',
    `--ServerApp.root_dir=${scratch}`,
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
    ...process.argv.slice(2)
  ],
  ownFolders
);
