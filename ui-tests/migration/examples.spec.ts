import { hasJava } from '../../scripts/environment.mjs';
import { example, expect, test } from '../lab';

test('the PySpark example migrates by clicks, and runs on Spark', async ({
  lab,
  page
}) => {
  test.slow();
  await lab.open('sales.ipynb', example('pyspark-sales.ipynb'));
  await lab.button('Review', lab.banner).click();
  await expect(lab.panel).toContainText('PySpark → Python 3');
  await lab.button('Migrate notebook…').click();
  await expect(lab.preview).toContainText('df_local.plot.bar');
  await expect(lab.kernelChoice).toHaveValue('python3');
  await expect(lab.dialog).not.toContainText('would still fail');
  await lab.button('Migrate', lab.dialog).click();

  await expect(lab.panel).toContainText('Migration complete');
  await expect.poll(() => lab.liveKernel()).toBe('python3');
  await expect
    .poll(async () => (await lab.saved('sales.ipynb')).metadata)
    .toEqual({
      kernelspec: expect.objectContaining({ name: 'python3' }),
      language_info: expect.objectContaining({ name: 'python' })
    });

  test.skip(!hasJava(), 'Spark needs Java.');
  await lab.command('notebook:run-all-cells');
  const outputs = (await lab.json()).cells.flatMap(cell => cell.outputs ?? []);
  const text = outputs
    .map(output => output.text ?? output.data?.['text/plain'])
    .join('\n');
  expect(outputs.filter(output => output.output_type === 'error')).toEqual([]);
  expect(text).toMatch(/0 +North +2020-01-01 +20/);
  expect(text).toContain('Best region: West with 10800.0');
  expect(text).toContain('Orders: 1200');
  await expect(page.locator('.jp-RenderedImage img')).toHaveCount(1);
});

test('the Scala example never lands on Python, and moves once Scala is installed', async ({
  lab
}) => {
  await lab.review('scala.ipynb', example('scala-datasetoptions.ipynb'));
  await lab.button('Switch kernel…').click();
  await expect(lab.dialog).toContainText('No Scala kernel is installed');
  await expect(lab.dialog).toContainText('jupyter-toree install');
  await expect(lab.dialog.getByRole('button')).toHaveText(['Close']);
  await lab.button('Close', lab.dialog).click();

  await lab.button('Migrate', lab.banner).click();
  await expect(lab.kernelChoice).toHaveCount(0);
  await lab.button('Migrate', lab.dialog).click();
  await expect(lab.finding()).toHaveCount(1);
  const code = (await lab.sources()).join('\n');
  expect(code).toContain('.config("spark.executor.memory", "2G")');
  expect(code).toContain('import spark.implicits._');
  expect(code).toContain('val best = spark.sql("""');
  expect(code).toContain('.format("com.adobe.platform.query")');
  expect(code).toContain('.option("dataset-id", "5e68141134492718af974845")');
  expect(code).not.toMatch(/DataSetOptions|%%|appMasterEnv/);
  expect((await lab.json()).metadata.kernelspec.name).toBe('sparkkernel');
  expect(await lab.liveKernel()).toBeNull();

  await lab.installKernel('almond', 'Scala (Almond)', 'scala');
  await lab.installKernel('toree', 'Apache Toree - Scala', 'scala');
  await lab.button('Switch kernel…').click();
  await expect(lab.dialog.getByRole('option')).toHaveText([
    'Scala (Almond)',
    'Apache Toree - Scala'
  ]);
  await lab.kernelChoice.selectOption('toree');
  await lab.button('Switch', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBe('toree');
  await expect
    .poll(async () => (await lab.saved('scala.ipynb')).metadata.kernelspec.name)
    .toBe('toree');
});
