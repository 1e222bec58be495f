import { expect, notebook, PYTHON, SESSION, test } from './catalog';

test('Read with Options previews the cell, and puts it below the active one', async ({
  catalog,
  lab
}) => {
  const { dialog } = lab;
  const preview = dialog.getByRole('region', { name: 'Code to insert' });
  const insert = lab.button('Insert Cell', dialog);
  await lab.open('a.ipynb', notebook([SESSION, 'web_events_df = 1'], PYTHON));
  await catalog.show();
  await catalog.choose('Web events', 'Read with Options');

  await dialog.getByLabel('From', { exact: true }).fill('2024-06-02T12:00');
  await expect(preview).toContainText(
    'F.col("timestamp") >= F.lit("2024-06-02 12:00:00Z")'
  );
  await dialog.getByLabel('device.type string').check();
  await dialog.getByLabel('Distinct').check();
  await lab.button('Add a condition', dialog).click();
  await dialog
    .getByLabel('Column to test')
    .selectOption({ label: 'timestamp' });
  await expect(dialog.getByRole('alert')).toHaveText(
    'Give timestamp a value of type timestamp.'
  );
  await expect(insert).toBeDisabled();
  await dialog
    .getByLabel('Column to test')
    .selectOption({ label: 'eventType' });
  await dialog.getByLabel('Value').fill('"<b>{x}');
  await lab.button('Add a sort column', dialog).click();
  await dialog.getByLabel('Direction').selectOption('desc');
  await dialog.getByLabel('Limit').fill('2');
  await dialog.getByLabel('Offset').fill('1');
  await dialog.getByLabel('Mode').selectOption('batch');
  await expect(preview).toContainText(
    `--dataFrame web_events_df_2 --mode batch`
  );
  await expect(preview).toContainText(`
    .filter(F.col("eventType") == "\\"<b>{x}")
    .select(F.col("device.type").alias("device_type"))
    .distinct()
    .orderBy(F.col("device_type").desc())
    .offset(1)
    .limit(2)`);
  await lab.expectAccessible('.jp-SparkMigrate-form');

  const previewed = await preview.textContent();
  await insert.click();
  await catalog.inserted('%dataset read');
  expect(await lab.sources()).toEqual([
    SESSION,
    previewed,
    'web_events_df = 1'
  ]);
  expect(previewed).not.toContain('SparkSession');
});

test('a large dataset gets batch mode, and a warning in pandas', async ({
  catalog,
  lab,
  page
}) => {
  await page.route('**/local/datasets/*', async route => {
    const dataset = await (await route.fetch()).json();
    await route.fulfill({ json: { ...dataset, rows: 6_000_000 } });
  });
  await catalog.show();
  await catalog.choose('Store sales', 'Explore Data');
  await catalog.inserted('--mode batch');
  await catalog.choose('Store sales', 'With pandas', 'Explore Data');
  await catalog.inserted('pd.read_parquet(');
  await expect(lab.toast).toContainText(
    '6,000,000 rows is past the 5,000,000 advised for pandas'
  );
});

test('Scala and R notebooks get their own cells, or the reason why not', async ({
  catalog,
  lab
}) => {
  const openWithoutKernel = async (language, source) => {
    const kernelspec = { name: language, display_name: language, language };
    await lab.write(`${language}.ipynb`, notebook([source], { kernelspec }));
    await lab.command('docmanager:open', {
      path: `${lab.folder}/${language}.ipynb`,
      kernelPreference: { shouldStart: false, canStart: false }
    });
    await expect(lab.editor(1)).toHaveText(source);
  };
  await catalog.show();

  await openWithoutKernel('R', 'rows <- read.csv("a")');
  await catalog.row('Store sales').click({ button: 'right' });
  await expect(
    catalog.menuItem('Query Data in Notebook (needs Python or Scala)')
  ).toBeDisabled();
  await expect(catalog.menuItem('With pandas')).toHaveCount(0);
  await catalog.menuItem('Write Data').click();
  await lab.button('Insert Cell', lab.dialog).click();
  await catalog.inserted('arrow::as_arrow_table(rows[');

  await openWithoutKernel('scala', 'val n = 1');
  await catalog.choose('Store sales', 'Explore Data');
  await catalog.inserted('val storeSalesDf = ');
  await catalog.select('Source', 'Adobe Experience Platform');
  await catalog.row('Orders').click({ button: 'right' });
  await expect(
    catalog.menuItem(
      "Explore Data in Notebook (needs Adobe's hosted JupyterLab)"
    )
  ).toBeDisabled();
});

test('a notebook on a sparkmagic kernel is offered the migration first', async ({
  catalog,
  lab
}) => {
  await lab.open('old.ipynb', notebook(['spark.range(3).show()']));
  await catalog.show();
  await catalog.choose('Store sales', 'Explore Data');
  await expect(lab.dialog).toContainText('still on the PySpark kernel');
  await lab.button('Cancel', lab.dialog).click();
  expect(await lab.sources()).toEqual(['spark.range(3).show()']);

  await catalog.choose('Store sales', 'Explore Data');
  await lab.button('Migrate First…', lab.dialog).click();
  await lab.button('Migrate', lab.dialog).click();
  await catalog.inserted('%dataset read');
  expect((await lab.sources()).join().match(/getOrCreate/g)).toHaveLength(1);
  expect(await lab.liveKernel()).toBe('python3');
});
