import { compareRuns, readRun } from '../../src/outputs';
import { example, expect, test } from './catalog';

// Each starts Spark.
test.slow();

test('inserted cells run, on local data and on Adobe', async ({
  catalog,
  lab
}) => {
  catalog.add('copy', { name: 'Copy' });
  await catalog.show();

  await test.step('Explore makes a notebook, and shows rows', async () => {
    await catalog.choose('Store sales', 'Explore Data');
    expect(await catalog.inserted('%dataset read')).toContain('%load_ext');
    const output = await catalog.run();
    expect(output).toContain('unit_price: double');
    expect(output).toContain('A00010');
  });

  await test.step('Write makes the row count grow', async () => {
    await expect(catalog.row('Copy')).toContainText('0 rows');
    await catalog.choose('Copy', 'Write Data');
    await expect(lab.dialog.getByRole('option').first()).toHaveText(
      'store_sales_df (Spark)'
    );
    await lab.button('Insert Cell', lab.dialog).click();
    expect(await catalog.inserted('%dataset write')).not.toMatch(
      /load_ext|SparkSession/
    );
    await catalog.run();
    await expect(catalog.row('Copy')).toContainText('3,000 rows');
  });

  await test.step('Query, with Spark and with pandas', async () => {
    await catalog.choose('Web events', 'Query Data');
    await catalog.inserted('spark.sql(');
    expect(await catalog.run()).toContain('E00010');

    await catalog.choose('Store sales', 'With pandas', 'Query Data');
    await catalog.inserted('qs_connect(source="local")');
    await catalog.run();
    await lab.command('notebook:move-cursor-down');
    await catalog.inserted('%%read_sql df0 -c QS_CONNECTION');
    expect(await catalog.run()).toMatch(/9 +A00010/);
  });

  await test.step("Explore on Adobe's stand-in", async () => {
    await catalog.select('Source', 'Adobe Experience Platform');
    await catalog.search('Web events');
    await catalog.choose('aaaa0000bbbb1111cccc0002', 'Explore Data');
    await catalog.inserted('--dataFrame web_events_df_2 --mode batch');
    expect(await catalog.run()).toContain('Home');
  });
});

test('the DataSetOptions example, migrated by clicking, runs to its end', async ({
  catalog,
  lab
}) => {
  await lab.open('old.ipynb', example('pyspark-datasetoptions.ipynb'));
  await catalog.show();
  await expect(catalog.row('Sales by region')).toContainText('0 rows');
  await lab.button('Migrate', lab.banner).click();
  await lab.button('Migrate', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBe('python3');
  await expect
    .poll(async () => (await lab.sources()).join())
    .toContain('%dataset write');

  await lab.command('notebook:run-all-cells');
  const outputs = (await lab.json()).cells.flatMap(cell => cell.outputs ?? []);
  expect(outputs.filter(output => output.output_type === 'error')).toEqual([]);
  expect(outputs.map(output => output.text).join()).toMatch(
    /Orders: 3000.*Wrote 4 regions/s
  );
  const [saved, fresh] = [
    JSON.parse(example('pyspark-datasetoptions.ipynb')),
    await lab.json()
  ].map(({ cells }) => readRun(cells));
  expect(compareRuns(saved, fresh).map(({ verdict }) => verdict)).toEqual(
    Array(5).fill('same')
  );
  await expect(catalog.row('Sales by region')).toContainText('4 rows');
});
