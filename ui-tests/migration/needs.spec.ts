import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';

import * as environment from '../../scripts/environment.mjs';
import { expect, notebook, PYTHON, SESSION, test as base } from '../lab';

const test = base.extend<{ connectUrl: string }>({
  // eslint-disable-next-line no-empty-pattern
  connectUrl: async ({}, use, testInfo) => {
    testInfo.skip(!environment.hasJava(), 'Spark needs Java.');
    testInfo.slow();
    const server = spawn(environment.PYTHON, ['tests/spark_servers.py'], {
      cwd: environment.ROOT,
      stdio: ['ignore', 'pipe', 'inherit']
    });
    const ended = once(server, 'exit');
    const lines = createInterface(server.stdout);
    const [url] = await Promise.race([once(lines, 'line'), ended]);
    expect(url).toMatch(/^sc:\/\/127\.0\.0\.1:/);
    await use(url);
    server.kill();
    await ended;
  }
});

test('a notebook moves to Spark Connect with a mapped path, and gives its rows', async ({
  connectUrl,
  lab
}, testInfo) => {
  const data = testInfo.outputPath('data');
  fs.mkdirSync(data);
  fs.writeFileSync(`${data}/sales.csv`, 'North,3\nSouth,4\nNorth,5\n');
  await lab.review(
    'connect.ipynb',
    notebook([
      'sales = spark.read.csv("/landing/sales.csv", "region string, amount int")\nsales.createOrReplaceTempView("sales")',
      '%%sql -q -o totals\nSELECT region, sum(amount) AS total FROM sales GROUP BY region ORDER BY region',
      '%%local\nprint(totals.values.tolist())',
      'sales.write.parquet("/landing/copy")\nprint(type(spark).__module__)'
    ])
  );
  await lab.panel.getByText('Before you run (2)').click();
  await lab.button('Map this path…').click();
  await expect(lab.panel.getByLabel('Paths that started with')).toHaveValue(
    '/landing'
  );
  await lab.panel.getByLabel('Now start with').fill(data);
  await lab.panel.getByLabel('Now start with').press('Enter');
  await expect(lab.finding('unmapped-path')).toHaveCount(2);

  await lab.button('Migrate notebook…').click();
  await lab.dialog.getByLabel('Where Spark will run').selectOption('connect');
  await lab.dialog.getByLabel('Connect URL').fill(connectUrl);
  await expect(lab.preview).toContainText(`.remote("${connectUrl}")`);
  await expect(lab.dialog).toContainText('2 things to check before you run');
  await lab.dialog.getByRole('checkbox', { name: 'All', exact: true }).check();
  await expect(lab.preview).toContainText(`${data}/copy`);
  await lab.button('Migrate', lab.dialog).click();
  await expect(lab.panel).toContainText('Migration complete');
  await expect.poll(() => lab.liveKernel()).toBe('python3');
  expect((await lab.sources()).join()).not.toContain('/landing');

  await lab.command('notebook:run-all-cells');
  const outputs = (await lab.json()).cells.flatMap(cell => cell.outputs);
  expect(outputs.map(output => output.text ?? output.evalue)).toEqual([
    "[['North', 8], ['South', 4]]\n",
    'pyspark.sql.connect.session\n'
  ]);
  expect(fs.readdirSync(`${data}/copy`)).toContain('_SUCCESS');
});

test('the sidebar and the folder report say what notebooks need', async ({
  lab,
  page
}) => {
  await lab.write(
    'old.ipynb',
    notebook(['spark.read.json("s3a://lake/in")', 'spark.table("ops.regions")'])
  );
  await lab.review(
    'done.ipynb',
    notebook(
      [
        SESSION,
        'df = spark.read.json("s3a://lake/in")',
        'df.write.json("s3a://lake/out")\ndf.write.json("s3a://a|b/x")'
      ],
      PYTHON
    )
  );
  await expect(lab.panel).toContainText('3 things to check');
  await expect(lab.panel).not.toContainText(/complete|Nothing to migrate/);
  await expect(lab.panel).toContainText('This notebook uses 2 buckets.');
  await lab.button('Cell 3 written s3a://lake/out').click();
  await expect
    .poll(() => lab.current(({ content }) => content.activeCellIndex))
    .toBe(2);
  await lab.button('Map this path…').first().click();
  await lab.panel.getByText('Target:').click();
  for (const theme of ['JupyterLab Light', 'JupyterLab Dark']) {
    await lab.useTheme(theme);
    await lab.expectAccessible('.jp-SparkMigrate-panel');
  }

  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  const report = page.locator('.jp-SparkMigrate-report');
  const summary = 'These 2 notebooks use 2 buckets and 1 table.';
  await expect(report).toContainText(summary);
  await expect(report.locator('[data-status=needs] li')).toHaveText([
    'done.ipynb3 things to check before you run'
  ]);
  await expect(report.locator('[data-status=clean]')).toHaveCount(0);

  await report.getByText('s3a://lake', { exact: true }).click();
  await lab.expectAccessible('.jp-SparkMigrate-report');
  await lab.button('Map this path…', report).click();
  await report.getByLabel('Now start with').fill('s3a://pond');
  await lab.button('Map', report).click();
  await expect(
    report.getByRole('row', { name: /unmapped-path/ })
  ).toContainText('3 review');

  await report.getByText('Target:').click();
  await report.getByLabel('Where Spark will run').selectOption('cluster');
  await lab.button('Save as Markdown', report).click();
  await expect(lab.toast).toContainText('migration-report.md');
  const markdown = await lab.read('migration-report.md');
  expect(markdown).toContain('Target: Spark 4.0 on the cluster yarn');
  expect(markdown).toContain(summary);
  expect(markdown).toContain(
    '| Bucket | s3a://lake | 2 | 1 | done.ipynb, old.ipynb |'
  );
  expect(markdown).toContain('| Bucket | s3a://a\\|b | 1 | 1 | done.ipynb |');

  await lab.button('Unmap', report).click();
  await expect(report.locator('[data-status=needs]')).toBeVisible();
});

test('needs that come late move no button', async ({ lab, page }) => {
  const saved = [{ output_type: 'stream', name: 'stdout', text: '1' }];
  const plain = notebook([{ source: 'print(1)', outputs: saved }], PYTHON);
  await lab.command('spark-migrate:show-panel');
  for (const [name, text, selector, outcome] of [
    ['plain', plain, 'verify', 'Nothing to migrate'],
    ['none', notebook(['%%local\n1']), 'group', 'Before you run (0)'],
    ['one', notebook(['spark.table("a")']), 'group', 'Before you run (1)']
  ]) {
    const part = `.jp-SparkMigrate-panel .jp-SparkMigrate-${selector}`;
    const firstTop = page.waitForFunction(
      part => document.querySelector(part)?.getBoundingClientRect().top,
      part
    );
    await lab.open(`${name}.ipynb`, text);
    await expect(lab.panel).toContainText(outcome);
    const { y } = await page.locator(part).first().boundingBox();
    expect(y, name).toBe(await (await firstTop).jsonValue());
    await lab.close();
    await expect(lab.panel).toContainText('No notebook');
  }
});
