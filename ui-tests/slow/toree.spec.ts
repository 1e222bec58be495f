import { execSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';

import { ROOT, venvEnvironment } from '../../scripts/environment.mjs';
import { expect, notebook, test } from '../lab';

const TOREE = 'apache_toree_scala';

const SPARK = {
  kernelspec: { name: 'sparkkernel', display_name: 'Spark', language: '' },
  language_info: { name: 'scala' }
};

const NOTEBOOKS = {
  'magics.ipynb': {
    cells: [
      '%%configure -f\n{"executorCores": 3, "conf": {"spark.mine": "kept"}}',
      'case class Pet(name: String, legs: Int)',
      'val pets = Seq(Pet("cat", 4), Pet("hen", 2)).toDS\npets.createOrReplaceTempView("pets")',
      '%%sql -o walkers\nSELECT name FROM pets WHERE legs > 2',
      'println(pets.where($"legs" < 4).select(upper(col("name"))).first)',
      'println(s"legs: ${pets.map(_.legs).collect.sum} ${sc.parallelize(1 to 3).map(_ * 2).sum}")',
      'println(spark.conf.get("spark.mine") + spark.conf.get("spark.executor.cores"))'
    ],
    prints: [/\| *cat\|/, /\[HEN\]/, /legs: 6 12\.0/, /kept3/]
  },
  'own-builder.ipynb': {
    cells: [
      'import org.apache.spark.sql.SparkSession\nval spark = SparkSession.builder().appName("mine").getOrCreate()',
      'println(Seq(1, 2).toDF("n").agg(sum("n")).first)'
    ],
    prints: [/\[3\]/]
  }
};

/** Runs the prompt's commands as they stand. The test server looks for kernels under its root. */
async function followAdvice(lab) {
  const commands = await lab.dialog.locator('code').allTextContents();
  expect(commands).toHaveLength(3);
  const serverRoot = await lab.page.evaluate(
    () =>
      JSON.parse(document.getElementById('jupyter-config-data').textContent)
        .serverRoot
  );
  const cwd = path.join(ROOT, 'build', 'toree');
  mkdirSync(cwd, { recursive: true });
  const env = venvEnvironment({
    JUPYTER_DATA_DIR: path.join(serverRoot, 'jupyter')
  });
  execSync(commands.join(' && '), { cwd, env });
  lab.kernels.push(TOREE);
  await lab.page.evaluate(() =>
    window.jupyterapp.serviceManager.kernelspecs.refreshSpecs()
  );
}

test('Scala notebooks migrate by clicks, and run on the Toree that the prompt advises', async ({
  lab
}) => {
  test.setTimeout(900_000);
  await lab.review('first.ipynb', notebook(['spark.range(1)'], SPARK));
  await lab.button('Switch kernel…').click();
  await expect(lab.dialog).toContainText('dies on Spark 4');
  await followAdvice(lab);
  await lab.button('Close', lab.dialog).click();
  await lab.close();

  for (const [name, { cells, prints }] of Object.entries(NOTEBOOKS)) {
    await lab.review(name, notebook(cells, SPARK));
    await lab.button('Migrate notebook…').click();
    await expect(lab.kernelChoice).toHaveValue(TOREE);
    const review = lab.dialog.getByRole('checkbox', { name: 'All' });
    for (const box of await review.all()) {
      await box.check();
    }
    await lab.button('Migrate', lab.dialog).click();
    await expect(lab.panel).toContainText('Migration complete');
    await expect.poll(() => lab.liveKernel(), { timeout: 120_000 }).toBe(TOREE);

    await lab.command('notebook:run-all-cells');
    const outputs = async () =>
      (await lab.json()).cells.flatMap(cell => cell.outputs ?? []);
    const text = async () =>
      (await outputs()).map(output => output.text ?? '').join('');
    expect(
      (await outputs()).filter(each => each.output_type === 'error')
    ).toEqual([]);
    // Toree may send what a cell printed after it has said that the cell is done.
    for (const printed of prints) {
      await expect.poll(text).toMatch(printed);
    }
    await lab.close();
  }
});
