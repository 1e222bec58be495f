import { expect, notebook, PYSPARK, PYTHON, test } from '../lab';

const OLD = notebook(['%%local\nprint(1)']);

const LOADER = `def load(spark, props):
    options = spark.sparkContext._jvm.com.adobe.platform.dataset.DataSetOptions
    return (
        spark.read.format("com.adobe.platform.dataset")
        .option(options.orgId(), props["org"])
        .option(options.serviceApiKey(), props["key"])
        .option(options.userToken(), props["user"])
        .option(options.serviceToken(), props["service"])
        .load(props["id"])
    )
`;

const reportOf = page => page.locator('.jp-SparkMigrate-report');
const filesOf = (page, status) =>
  reportOf(page).locator(`[data-status="${status}"] .jp-SparkMigrate-fileRow`);

test('a recipe file is fixed in the file editor', async ({ lab }) => {
  const text = () => lab.current(({ context }) => context.model.toString());
  await lab.review('notes.txt', LOADER);
  await expect(lab.panel).toContainText('Only notebooks, Python and Scala');

  await lab.review('loader.py', LOADER.replaceAll('\n', '\r\n'));
  await expect(lab.underlines).not.toHaveCount(0);
  await lab.button('Fix all safe').click();
  await expect(lab.panel).toContainText('Migration complete');
  const fixed = await text();
  expect(fixed).toContain('.format("com.adobe.platform.query")');
  expect(fixed).toContain('.imsOrg(), props["org"])');
  expect(fixed).not.toContain('DataSetOptions');
  await lab.save();
  expect(await lab.read('loader.py')).toBe(fixed.replaceAll('\n', '\r\n'));

  await lab.button('Undo').click();
  await expect.poll(text).toBe(LOADER);
});

test('a recipe gets its missing files and keeps its own, and Undo takes them back', async ({
  lab,
  page
}) => {
  await lab.write('loader.py', LOADER);
  await lab.write('build.sh', 'mine');
  await lab.review(
    'setup.py',
    'from setuptools import setup\n\nsetup(name="retail", version="1.0")\n'
  );
  await lab.button('Fix', lab.finding('missing-recipe-image')).click();
  await expect(lab.toast).toContainText("register the image's URL");
  await expect(lab.finding()).toHaveCount(0);
  expect(await lab.read('Dockerfile')).toContain('acp-dsw-ml-runtime-pyspark');
  expect(await lab.read('build.sh')).toBe('mine');

  await lab.button('Undo').click();
  await expect(lab.finding('missing-recipe-image')).toBeVisible();
  expect(await page.contents.fileExists(`${lab.folder}/Dockerfile`)).toBe(
    false
  );
  expect(await lab.read('build.sh')).toBe('mine');
});

test('the report sorts a folder, opens a finding and saves itself', async ({
  lab,
  page
}) => {
  await lab.write('team/a.ipynb', OLD);
  await lab.write(
    'team/deep/b_[1].ipynb',
    notebook(['x = 1', '%%scalaspark\nval x = 1'])
  );
  await lab.write('team/cut.ipynb', OLD.slice(0, 60));
  await lab.write('team/plain.ipynb', notebook(['x = 1'], PYTHON));
  await lab.write('team/node_modules/c.ipynb', OLD);
  await lab.write('team/migration-report.md', 'mine');
  await page.filebrowser.refresh();
  await page
    .locator('.jp-DirListing-item', { hasText: 'team' })
    .click({ button: 'right' });
  await page.getByRole('menuitem', { name: /for Migration/ }).click();

  const report = reportOf(page);
  await expect(filesOf(page, 'safe')).toHaveText([/^a\.ipynb/]);
  await expect(filesOf(page, 'manual')).toHaveText([/^deep\/b_\[1\]\.ipynb/]);
  await expect(filesOf(page, 'failed')).toHaveText([/^cut\.ipynb.*cut off/]);
  await expect(filesOf(page, 'clean')).toHaveText(['plain.ipynb']);
  await expect(report.getByRole('row', { name: /old-kernel/ })).toContainText(
    '2 safe'
  );

  await lab.button('Save as Markdown', report).click();
  await expect(lab.toast).toContainText('migration-report-2.md');
  const markdown = await lab.read('team/migration-report-2.md');
  expect(markdown).toContain('| Needs manual work | 1 |');
  expect(markdown).toContain('- **deep/b\\_\\[1\\].ipynb**');
  expect(markdown).toContain('  - Cell 2, manual, `other-language`: ');
  expect(await lab.read('team/migration-report.md')).toBe('mine');

  await lab.button('other-language', report).click();
  await expect(filesOf(page, 'safe')).toHaveCount(0);
  for (const theme of ['JupyterLab Light', 'JupyterLab Dark']) {
    await lab.useTheme(theme);
    await lab.expectAccessible('.jp-SparkMigrate-report');
  }
  await report.getByRole('button', { name: /^Cell 2/ }).click();
  await expect(lab.finding('other-language')).toHaveClass(/jp-mod-selected/);
  await expect
    .poll(() => lab.current(({ content }) => content.activeCellIndex))
    .toBe(1);
});

test('Fix all safe previews, makes checkpoints, uses open documents and skips changed files', async ({
  lab,
  page
}) => {
  const odd = OLD.replace('"nbformat": 4,', '"nbformat":   4,');
  await lab.write('closed.ipynb', odd);
  await lab.write('changed.ipynb', OLD);
  await lab.write('loader.py', LOADER);
  await lab.open('open.ipynb', OLD);
  await lab.open('dirty.ipynb', OLD);
  await lab.editor(1).fill('%%local\nprint(2)');
  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  await expect(filesOf(page, 'safe')).toHaveCount(5);

  const edited = notebook(['%%local\nprint(3)']);
  await lab.write('changed.ipynb', edited);
  await lab.button('Fix all safe…', reportOf(page)).click();
  await expect(lab.dialog.locator('del').first()).toHaveText('%%local');
  expect(await lab.read('closed.ipynb')).toBe(odd);
  await lab.button('Fix', lab.dialog).click();

  await expect(reportOf(page)).toContainText('Fixed 4 files.');
  await expect(reportOf(page)).toContainText('changed.ipynb: skipped');
  await expect(reportOf(page)).toContainText(
    'dirty.ipynb: fixed in its tab, and not saved'
  );
  await expect(filesOf(page, 'safe')).toHaveText([/^changed/]);
  expect(await lab.read('changed.ipynb')).toBe(edited);
  expect(await lab.read('dirty.ipynb')).toBe(OLD);
  expect(await lab.read('loader.py')).toContain('com.adobe.platform.query');
  expect(await lab.read('closed.ipynb')).toContain('"nbformat":   4,');
  for (const name of ['closed.ipynb', 'open.ipynb']) {
    const { cells, metadata } = await lab.saved(name);
    expect([[cells[0].source].flat(), metadata.kernelspec.name]).toEqual([
      ['print(1)'],
      'python3'
    ]);
  }
  await lab.open('dirty.ipynb');
  expect(await lab.sources()).toEqual(['print(2)']);

  await page.request.post(
    `/api/contents/${lab.folder}/closed.ipynb/checkpoints/checkpoint`
  );
  expect(await lab.read('closed.ipynb')).toBe(odd);
});

test('a scan shows its progress, and Cancel stops it', async ({
  lab,
  page
}) => {
  for (let index = 0; index < 8; index++) {
    await lab.write(`n${index}.ipynb`, OLD);
  }
  let release;
  const released = new Promise(resolve => (release = resolve));
  await page.route(/contents\/.*n[1-7]\.ipynb/, async route => {
    await released;
    await route.fallback();
  });
  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  await expect(reportOf(page)).toContainText('Scanned 1 of 8 files');
  await lab.button('Cancel', reportOf(page)).click();
  release();
  await expect(reportOf(page)).toContainText('The scan was cancelled');
  await expect(filesOf(page, 'safe')).toHaveCount(5);
});

test('a notebook that another runs is found in the folder, and when it is open', async ({
  lab,
  page
}) => {
  const parent = ['%load_ext sparkmagic.magics', '%run child.ipynb'];
  await lab.write('parent.ipynb', notebook(parent, PYTHON));
  await lab.review(
    'child.ipynb',
    notebook(['%%spark\nspark.range(1)'], PYTHON)
  );
  await expect(lab.finding('spark-magic')).toBeVisible();
  await lab.close();

  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  await expect(filesOf(page, 'safe')).toHaveCount(2);
  await lab.button('Fix all safe…', reportOf(page)).click();
  await lab.button('Fix', lab.dialog).click();
  await expect(reportOf(page)).toContainText('Fixed 2 files.');
  expect(await lab.read('parent.ipynb')).toContain('getOrCreate');
  expect(await lab.read('child.ipynb')).not.toMatch(/%%spark|getOrCreate/);
});

test('a paired notebook is saved as a notebook, so that Jupytext writes its text', async ({
  lab,
  page
}) => {
  const jupytext = { formats: 'ipynb,py:percent' };
  await lab.write(
    'pair.ipynb',
    notebook(['%%local\nprint(1)'], { ...PYSPARK, jupytext })
  );
  await lab.write('pair.py', '# %%\n# %%local\nprint(1)\n');
  await lab.command('spark-migrate:scan-folder', { path: lab.folder });
  await expect(filesOf(page, 'manual')).toHaveText([/^pair.py/]);
  await lab.button('Fix all safe…', reportOf(page)).click();
  const savedAs: string[] = [];
  await page.route(/pair\.ipynb/, (route, request) => {
    if (request.method() === 'PUT') {
      savedAs.push(request.postDataJSON().type);
    }
    return route.continue();
  });
  await lab.button('Fix', lab.dialog).click();
  await expect(reportOf(page)).toContainText('Fixed 1 file.');
  expect(savedAs).toEqual(['notebook']);
});
