import { gzipSync } from 'node:zlib';

import { expect, notebook, PYTHON, test } from '../lab';

const MIXED = [
  '%%configure\n{"proxyUser": "ada"}',
  '%%sql -r 0.2\nSELECT 1',
  '%%scalaspark\nval x = 1',
  '%%local\nprint(1)'
];

test.describe(() => {
  test.use({ autoGoto: false });

  test('start-up loads under 50 kB of our code, and no grammar', async ({
    page
  }) => {
    const bodies: Promise<Buffer>[] = [];
    page.on('response', response => {
      if (response.url().includes('/extensions/jupyterlab-spark-migrate/')) {
        bodies.push(response.body());
      }
    });
    await page.goto();
    const sizes = (await Promise.all(bodies)).map(
      body => gzipSync(body).length
    );
    expect(sizes.length).toBeGreaterThan(1);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(50_000);
  });
});

test('the sidebar follows the current notebook and its edits', async ({
  lab,
  page
}) => {
  const loaded: string[] = [];
  page.on('request', request => loaded.push(request.url()));
  await lab.command('spark-migrate:show-panel');
  await expect(lab.panel).toContainText('No notebook');
  await lab.open('plain.ipynb', notebook(['print(1)'], PYTHON));
  await expect(lab.panel).toContainText('Nothing to migrate');
  await expect(lab.banner).toHaveCount(0);
  expect(loaded.filter(url => url.includes('.wasm'))).toEqual([]);

  await lab.editor(1).fill('%%local\nprint(1)');
  await expect(lab.finding('local-magic')).toBeVisible();
  expect(loaded.filter(url => url.includes('.wasm'))).toHaveLength(2);

  await lab.open('mixed.ipynb', notebook(MIXED));
  await expect(lab.panel.locator('.jp-SparkMigrate-counts')).toHaveText(
    '2 safe2 review1 manual'
  );
  await lab.open('plain.ipynb');
  await expect(lab.finding()).toHaveCount(1);
  await lab.close();
  await lab.close();
  await expect(lab.panel).toContainText('No notebook');
});

test('one Undo reverts a fix of many cells, and keeps later typing', async ({
  lab,
  page
}) => {
  const output = {
    output_type: 'stream',
    name: 'stdout',
    text: 'No sessions\n'
  };
  await lab.review(
    'undo.ipynb',
    notebook([
      { source: '%%info', outputs: [output], metadata: { tags: ['setup'] } },
      'df = spark.range(3)',
      '%%local\ndf = 1',
      '%%local\nprint(df)',
      'df.show()'
    ])
  );
  const before = await lab.json();
  await lab.button('Fix all safe').click();
  await expect(lab.finding()).toHaveCount(1);
  expect(await lab.sources()).toEqual([
    expect.stringMatching(/^from pyspark[^]*ansi.enabled[^]*getOrCreate/),
    'df = spark.range(3)',
    'df_local = 1',
    'print(df_local)',
    'df.show()'
  ]);

  await lab.editor(4).click();
  await page.keyboard.press('End');
  await page.keyboard.type('  # mine');
  await lab.command('notebook:move-cell-down');
  await lab.command('notebook:move-cell-up');
  await lab.button('Undo').click();

  await expect(lab.button('Undo')).toBeDisabled();
  before.cells[3].source += '  # mine';
  expect(await lab.json()).toEqual(before);
});

test('Ignore is kept in the notebook, and can be taken back', async ({
  lab
}) => {
  await lab.review('ignore.ipynb', notebook(['%%info', '%%local\nprint(1)']));
  await lab.button('Ignore', lab.finding('livy-magic')).click();
  await expect(lab.finding('livy-magic')).toHaveCount(0);
  await lab.button('Fix all safe').click();
  await expect.poll(() => lab.sources()).toEqual(['%%info', 'print(1)']);
  await lab.save();
  await lab.close();

  await lab.review('ignore.ipynb');
  await lab.panel.getByText('Ignored (1)').click();
  await lab.button('Restore').click();
  await expect(lab.finding('livy-magic')).toBeVisible();
  expect((await lab.json()).metadata.spark_migrate.ignored).toBeUndefined();
});

test('Migrate applies only the review fixes that are ticked, and none to changed code', async ({
  lab
}) => {
  await lab.review('tick.ipynb', notebook(MIXED));
  await lab.button('Migrate notebook…').click();
  await expect(lab.dialog).toContainText('cells 1, 2, 3.');
  await lab.current(({ model }) =>
    model.sharedModel.getCell(3).updateSource(16, 16, '\nprint(2)')
  );
  await lab.button('Migrate', lab.dialog).click();
  await expect(lab.toast).toContainText('The code changed meanwhile');
  expect((await lab.sources())[3]).toBe('%%local\nprint(1)\nprint(2)');

  await lab.button('Migrate notebook…').click();
  await lab.dialog.getByRole('checkbox', { name: /Cell 1/ }).check();
  await expect(lab.preview).toContainText('SparkSession.builder');
  await expect(lab.dialog).toContainText('cells 2, 3.');
  await lab.kernelChoice.selectOption({ label: 'Do not switch yet' });
  await lab.dialog.getByLabel('Save afterwards').uncheck();
  await lab.button('Migrate', lab.dialog).click();

  await expect(lab.finding()).toHaveCount(3);
  expect(await lab.sources()).toEqual([
    expect.stringContaining('SparkSession.builder'),
    MIXED[1],
    MIXED[2],
    'print(1)\nprint(2)'
  ]);
  expect(await lab.liveKernel()).toBeNull();
  expect(await lab.read('tick.ipynb')).toBe(notebook(MIXED));
});

test('a read-only notebook shows findings and offers no change', async ({
  lab,
  page
}) => {
  await lab.write('locked.ipynb', notebook(MIXED));
  // File modes do not bind root, whom CI runs as.
  await page.route(/contents\/.*locked\.ipynb\?/, async route => {
    const json = await (await route.fetch()).json();
    await route.fulfill({ json: { ...json, writable: false } });
  });
  await lab.review('locked.ipynb');
  await expect(lab.finding()).toHaveCount(5);
  await expect(lab.panel).toContainText('read-only');
  await expect(
    lab.panel.locator('.jp-SparkMigrate-button:enabled')
  ).toHaveCount(0);
  await expect(lab.button('Migrate', lab.banner)).toBeDisabled();
  await lab.command('spark-migrate:fix-all-safe');
  expect(await lab.sources()).toEqual(MIXED);
});

test('settings shape the findings and the fixes', async ({ lab }) => {
  const read =
    'df = spark.read.format("com.adobe.platform.dataset").load("5e68")';
  const site = {
    ...PYTHON,
    kernelspec: { name: 'acme-livy-3', display_name: 'Acme' }
  };
  await lab.set('oldKernels', [{ name: 'acme-livy', language: 'python' }]);
  await lab.review('site.ipynb', notebook(['%%info', read], site));
  await expect(lab.panel).toContainText('Acme → Python 3');
  await expect(lab.underlines).not.toHaveCount(0);

  await lab.set('showUnderlines', false);
  await lab.set('ignoredRules', ['livy-magic']);
  await lab.set('master', 'sc://spark.example:15002');
  await lab.set('datasetMode', 'interactive');
  await expect(lab.underlines).toHaveCount(0);
  await lab.command('spark-migrate:fix-all-safe');
  const code = (await lab.sources()).join('\n');
  expect(code).toContain('%%info');
  expect(code).toContain('.remote("sc://spark.example:15002")');
  expect(code).toContain('%load_ext jupyterlab_spark_migrate');
  expect(code).toContain(
    '%dataset read --datasetId 5e68 --dataFrame df --mode interactive'
  );
});

test('a grammar that does not load costs one message', async ({
  lab,
  page
}) => {
  await page.route(/\.wasm/, route => route.fulfill({ status: 503 }));
  await lab.open('one.ipynb', notebook(MIXED));
  await lab.open('two.ipynb', notebook(MIXED));
  await expect(lab.toast).toContainText(
    'The python grammar did not load: the server answered 503'
  );
  await lab.command('spark-migrate:show-panel');
  await expect(lab.panel.getByRole('alert')).toContainText('did not load');
  await expect(lab.toast).toHaveCount(1);

  await page.unroute(/\.wasm/);
  await lab.button('Try again').click();
  await expect(lab.finding()).toHaveCount(5);
  await expect(lab.panel.getByRole('alert')).toHaveCount(0);
});

test('no password is shown, and markup in code stays text', async ({ lab }) => {
  await lab.review(
    'secret.ipynb',
    notebook(
      [
        '%load_ext sparkmagic.magics',
        '%spark add -s s -l python -u http://livy.example -a ada -p hunter2',
        '%%spark -c sql\nSELECT "<img src=x>"'
      ],
      PYTHON
    )
  );
  await lab.select(lab.finding('session-magic'));
  await expect(lab.panel.locator('del').first()).toContainText('-p ***');
  await lab.button('Migrate notebook…').click();
  await expect(lab.dialog).toContainText('would still need migrating');
  await lab.dialog.getByRole('checkbox', { name: /set up Spark/ }).check();
  await expect(lab.dialog).toContainText('<img src=x>');
  await expect(lab.dialog).toContainText('-p ***');
  await expect(lab.dialog).not.toContainText('hunter2');
  await expect(lab.panel).not.toContainText('hunter2');
});

test('it works by keyboard, fits 250 px, and passes axe in both themes', async ({
  lab,
  page
}) => {
  await lab.review('keys.ipynb', notebook([...MIXED, '%%local\nprint(2)']));
  await lab.finding('local-magic').first().getByRole('button').first().focus();
  await page.keyboard.press('Enter');
  await expect(lab.panel.locator('del').first()).toHaveText('%%local');
  const scroller = lab.panel.locator('.jp-SparkMigrate-scroller');
  expect((await lab.panel.boundingBox()).width).toBeLessThanOrEqual(250);
  expect(
    await scroller.evaluate(node => node.scrollWidth - node.clientWidth)
  ).toBe(0);

  for (const theme of ['JupyterLab Light', 'JupyterLab Dark']) {
    await lab.useTheme(theme);
    await lab.expectAccessible(
      '.jp-SparkMigrate-panel, .jp-SparkMigrate-banner'
    );
    await lab.button('Migrate notebook…').press('Enter');
    await expect(lab.dialog).toContainText('would still fail');
    await lab.expectAccessible('.jp-SparkMigrate-dialog');
    await expect(lab.button('Migrate', lab.dialog)).toBeFocused();
    await page.keyboard.press('ArrowLeft');
    await expect(lab.button('Cancel', lab.dialog)).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(lab.dialog).toHaveCount(0);
    await expect(lab.button('Undo')).toBeDisabled();
  }

  await lab.finding('local-magic').first().getByRole('button').first().focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(lab.finding('local-magic')).toHaveCount(1);
  await expect(
    lab.finding('local-magic').getByRole('button').first()
  ).toBeFocused();
});
