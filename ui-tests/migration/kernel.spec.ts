import { expect, notebook, PYSPARK, test } from '../lab';

const CELLS = ['df = spark.range(3)', '%%local\nprint(1)', '%%sql\nSELECT 1'];

test('a slow load prompts exactly once, and the answers hold', async ({
  lab,
  page
}) => {
  await lab.write('slow.ipynb', notebook(CELLS));
  await page.route(
    /contents\/.*slow\.ipynb\?.*content=1/,
    async route => {
      await new Promise(resolve => setTimeout(resolve, 1500));
      await route.fallback();
    },
    { times: 1 }
  );
  await lab.open('slow.ipynb');
  await expect(lab.banner).toHaveCount(1);
  await lab.current(widget => widget.sessionContext.ready);
  await expect(lab.dialog).toHaveCount(0);
  expect(await lab.isDirty()).toBe(false);

  await lab.button('Not now', lab.banner).click();
  await lab.editor(1).fill('df = spark.range(4)');
  await lab.command('spark-migrate:show-panel');
  await expect(lab.finding()).toHaveCount(4);
  await expect(lab.banner).toHaveCount(0);

  await lab.close();
  await lab.open('slow.ipynb');
  await lab.button('Never for this notebook', lab.banner).click();
  await expect(lab.banner).toHaveCount(0);
  await lab.save();
  await lab.close();
  await lab.open('slow.ipynb');
  // Without the banner, the missing kernel is JupyterLab's to ask about again.
  await lab.button('No Kernel', lab.dialog).click();
  await expect(lab.finding()).toHaveCount(4);
  await expect(lab.banner).toHaveCount(0);
});

test('a switch warns, changes session and file, and leaves findings that reopen', async ({
  lab
}) => {
  await lab.installKernel('pysparkkernel', 'PySpark', 'python');
  await lab.review('first.ipynb', notebook(CELLS));
  await expect.poll(() => lab.liveKernel()).toBe('pysparkkernel');

  await lab.button('Switch kernel…').click();
  await expect(lab.dialog.getByRole('option')).toHaveText([/Python 3/]);
  await expect(lab.dialog).toContainText('all variables will be lost');
  await expect(lab.dialog).toContainText(
    'would still fail on the new kernel: cells 1, 2, 3.'
  );
  await lab.button('Cancel', lab.dialog).click();
  expect(await lab.liveKernel()).toBe('pysparkkernel');

  await lab.button('Switch kernel…').click();
  await lab.button('Switch', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBe('python3');
  await expect
    .poll(async () => (await lab.saved('first.ipynb')).metadata)
    .toMatchObject({
      kernelspec: { name: 'python3' },
      language_info: { name: 'python' }
    });
  expect(await lab.sources()).toEqual(CELLS);

  await lab.close();
  await lab.review('first.ipynb');
  await expect(lab.finding()).toHaveCount(3);
  await expect(lab.finding('missing-session')).toBeVisible();
});

test('undoing a migration brings back the kernel, after asking if code has run', async ({
  lab
}) => {
  const cells = ['%%local\nx = 1'];
  await lab.review('back.ipynb', notebook(cells));
  await lab.button('Migrate', lab.banner).click();
  await lab.button('Migrate', lab.dialog).click();
  await expect
    .poll(async () => (await lab.saved('back.ipynb')).metadata.kernelspec.name)
    .toBe('python3');
  await lab.command('notebook:run-all-cells');

  await lab.button('Undo').click();
  await expect(lab.dialog).toContainText('all variables will be lost');
  await lab.button('Undo', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBeNull();
  expect(await lab.sources()).toEqual(cells);
  expect((await lab.json()).metadata).toEqual(PYSPARK);
});

test("findings outlive JupyterLab's own change of kernel", async ({ lab }) => {
  // Only the kernel's name shows that this notebook lacks a session.
  const cells = ['spark.range(3).show()'];
  await lab.set('showBanner', false);
  await lab.open('picked.ipynb', notebook(cells));
  await lab.dialog
    .getByRole('combobox')
    .selectOption({ label: 'Python 3 (ipykernel)' });
  await lab.button('Select Kernel', lab.dialog).click();
  await expect
    .poll(async () => (await lab.json()).metadata.spark_migrate?.origin)
    .toEqual({ dialect: 'kernel', language: 'python', kernel: 'PySpark' });
  await lab.save();
  await lab.close();
  await lab.review('picked.ipynb');
  await expect(lab.finding()).toHaveCount(1);
  await expect(lab.finding('missing-session')).toBeVisible();

  // Here JupyterLab starts the only Python kernel without asking.
  await lab.review(
    'silent.ipynb',
    notebook(cells, { ...PYSPARK, language_info: { name: 'python' } })
  );
  await expect
    .poll(async () => (await lab.json()).metadata.kernelspec.name)
    .toBe('python3');
  await expect(lab.finding('old-kernel')).toHaveCount(0);
  await expect(lab.finding('missing-session')).toBeVisible();
});

test('a switch that needs review says why, and choosing the kernel accepts it', async ({
  lab
}) => {
  await lab.review(
    'main.ipynb',
    notebook(['if __name__ == "__main__":\n    print(1)'])
  );
  await expect(lab.finding('old-kernel')).toContainText('review');
  await lab.button('Migrate notebook…').click();
  await expect(
    lab.dialog.getByRole('checkbox', { name: /^Kernel.*__main__/ })
  ).toBeChecked();
  await lab.button('Migrate', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBe('python3');
  await expect(lab.panel).toContainText('Migration complete');
});
