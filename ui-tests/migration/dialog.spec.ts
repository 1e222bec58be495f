import { readFileSync } from 'node:fs';
import path from 'node:path';

import { expect, notebook, PYTHON, test } from '../lab';

const VERSION = {
  source: 'print(spark.version)',
  outputs: [{ output_type: 'stream', name: 'stdout', text: '2.4.8\n' }]
};

test('the dialog lists every finding, each with its coloured and marked diff', async ({
  lab
}) => {
  await lab.review(
    'list.ipynb',
    notebook([
      'df = spark.range(3)',
      '%%sql -q -o df\nSELECT 1',
      '%%local\nprint(df, "rows")',
      'df.show()'
    ])
  );
  const count = 5;
  await expect(lab.finding()).toHaveCount(count);
  await expect(lab.banner).toContainText(`${count} things`);
  await expect(lab.panel).toContainText(`${count} safe`);
  await lab.button('Migrate notebook…').click();
  const fixes = lab.dialog.getByRole('group', { name: 'Fixes' });
  await expect(fixes.getByRole('heading')).toHaveText(`${count} safe`);
  await expect(fixes.getByRole('button')).toHaveCount(count);

  const renamed = lab.preview.locator('ins', { hasText: '"rows"' });
  await expect(renamed.locator('mark')).toHaveText('df_local');
  await expect(
    renamed.locator('.jp-SparkMigrate-token', { hasText: '"rows"' })
  ).not.toHaveCSS(
    'color',
    await renamed.evaluate(line => getComputedStyle(line).color)
  );

  await fixes.getByRole('button', { name: /^Kernel/ }).click();
  await expect(lab.preview.locator('del')).toHaveText(['PySpark']);
  await fixes.getByRole('button', { name: /^Cell 1/ }).click();
  await expect(lab.preview).toContainText('SparkSession');
  await lab.button('Show all changes', lab.dialog).click();
  await expect(lab.preview).toContainText('def to_pandas');

  await lab.dialog.getByLabel(/Use plain/).check();
  await fixes.getByRole('checkbox', { name: /^Cell 2.*toPandas/ }).check();
  await expect(lab.preview).toContainText('.toPandas()');
  await expect(lab.preview).not.toContainText('to_pandas');
});

test('the target and the versions are remembered, and all follows them at once', async ({
  lab,
  page
}) => {
  await lab.review('target.ipynb', notebook([VERSION, 'spark.range(1)']));
  await lab.button('Migrate notebook…').click();
  const field = name => lab.dialog.getByLabel(name);
  const accept = lab.button('Migrate', lab.dialog);
  await expect(lab.dialog).toContainText(
    'written for Spark 2.4, going by the saved output of spark.version'
  );

  await field('Where Spark will run').selectOption('cluster');
  await expect(lab.preview).toContainText('.master("yarn")');
  await lab.dialog.getByRole('textbox', { name: 'Master' }).fill('host:7077');
  await expect(lab.dialog).toContainText('A master looks like');
  await expect(accept).toBeDisabled();

  await field('Where Spark will run').selectOption('connect');
  await expect(accept).toBeEnabled();
  await field('Connect URL').pressSequentially(
    'sc://spark.example/;token=hunter2'
  );
  await expect(lab.dialog).toContainText('A token is never stored');
  await expect(accept).toBeDisabled();
  await field('Connect URL').fill('sc://spark.example:15002');
  for (const view of [lab.dialog, lab.panel]) {
    await expect(view).toContainText(
      'Spark will run at sc://spark.example:15002'
    );
  }
  await field('New Spark').selectOption('3.5');
  await field('Old Spark').selectOption('3.3');
  await expect(lab.panel).toContainText(
    'Target: Spark 3.5 through Spark Connect at sc://spark.example:15002'
  );
  await expect
    .poll(() => lab.storedSettings())
    .toMatch(
      /"fromSpark": "3.3".*"master": "sc:..spark.example:15002".*"toSpark": "3.5"/s
    );
  expect(await page.content()).not.toContain('hunter2');
  await lab.button('Cancel', lab.dialog).click();

  await lab.panel.getByText('Target:').click();
  await lab.panel.getByLabel('Where Spark will run').selectOption('local');
  await expect(lab.panel).toContainText("will run on this kernel's machine");
});

test("the settings of 0.1.0 still hold, and their URL's token stays unseen", async ({
  lab,
  page
}) => {
  await page.evaluate(
    async raw => {
      const registry = await window.galata.getPlugin(
        '@jupyterlab/apputils-extension:settings'
      );
      await registry.upload('jupyterlab-spark-migrate:migration', raw);
    },
    readFileSync(path.join(__dirname, '0.1.0.jupyterlab-settings'), 'utf8')
  );
  await lab.installKernel('acme-livy-3', 'Acme', 'python');
  const site = {
    ...PYTHON,
    kernelspec: { name: 'acme-livy-3', display_name: 'Acme' }
  };
  await lab.review(
    'stored.ipynb',
    notebook(['%%info', 'spark.range(1)'], site)
  );
  await expect(lab.panel).toContainText('Acme → Python 3');
  await expect(lab.panel).toContainText('through Spark Connect');
  await expect(lab.finding('livy-magic')).toHaveCount(0);
  await expect(lab.banner).toHaveCount(0);

  await lab.button('Migrate notebook…').click();
  await expect(lab.dialog.getByLabel('Connect URL')).toHaveValue('');
  await expect(lab.preview).toContainText('SparkSession');
  expect(await page.content()).not.toContain('hunter2');
});

test("sparkmagic's config.json gives the session its defaults", async ({
  lab
}) => {
  const config = {
    kernel_python_credentials: { password: 'hunter2' },
    session_configs: { conf: { 'spark.sql.shuffle.partitions': '7' } }
  };
  await lab.review('defaults.ipynb', notebook(['spark.range(1)']));
  await lab.set('sparkmagicConfig', `${lab.folder}/missing.json`);
  await expect(lab.panel).toContainText('missing.json are not used');

  await lab.write('config.json', JSON.stringify(config));
  await lab.set('sparkmagicConfig', `${lab.folder}/config.json`);
  await expect(lab.panel).not.toContainText('are not used');
  await lab.button('Migrate notebook…').click();
  await expect(lab.preview).toContainText(
    '.config("spark.sql.shuffle.partitions", "7")'
  );
  await expect(lab.preview).not.toContainText('hunter2');
});

test('Fix all safe says which review its fixes wait for', async ({
  lab,
  page
}) => {
  const text = notebook([
    '%%local\nprint(1)',
    '%%sql -r 0.2\nSELECT 1',
    '%%info'
  ]);
  await lab.review('waits.ipynb', text);
  await lab.button('Fix all safe').click();
  await expect(lab.finding('livy-magic')).toHaveCount(0);
  // The notice outlasts a scan that finds the same.
  await lab.set('showUnderlines', false);
  await expect(lab.underlines).toHaveCount(0);
  await expect(lab.panel).toContainText(
    /safe fix(es)? waits?.*Cell 2 \(sql-magic\)/
  );

  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  await lab.button('Fix all safe…', page).click();
  await expect(lab.dialog).toContainText(
    /safe fixes wait.*Cell 2 \(sql-magic\)/
  );
  await expect(lab.dialog.getByRole('button')).toHaveText(['Close']);
});
