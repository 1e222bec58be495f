import { expect, notebook, PYTHON, SESSION, test } from '../lab';

const READ = 'spark.read.format("com.adobe.platform.dataset").load("5e68")';
const LOAD = '%load_ext jupyterlab_spark_migrate';
const NEW_READ = '%dataset read --datasetId 5e68 --dataFrame df --mode batch';

const selectedText = lab =>
  lab.current(({ content }) => {
    const { state } = content.activeCell.editor.editor;
    return state.sliceDoc(state.selection.main.from, state.selection.main.to);
  });

test('after CJK and emoji, the underline, the selection and the hover fix are in place', async ({
  lab,
  page
}) => {
  const above = '# 売上データ 🎉🎉\nlabel = "地域 👩‍💻"\n';
  await lab.review(
    'wide.ipynb',
    notebook([LOAD, `${above}df = ${READ}`], PYTHON)
  );
  const underlined = await lab
    .finding()
    .locator('.jp-SparkMigrate-code')
    .textContent();
  expect(`df = ${READ}`).toContain(underlined);
  await expect(lab.underlines).toHaveText(underlined);
  await lab.select(lab.finding());
  await expect.poll(() => selectedText(lab)).toBe(underlined);

  await lab.underlines.hover();
  const hover = page.locator('.jp-SparkMigrate-hover');
  await expect(hover.locator('ins')).toHaveText(NEW_READ);
  await lab.button('Fix', hover).click();
  await expect.poll(() => lab.sources()).toEqual([LOAD, above + NEW_READ]);
  await expect(lab.underlines).toHaveCount(0);
  await expect(hover).toHaveCount(0);
});

test('after a fix on line 3 of a CRLF cell, editor, model and file agree', async ({
  lab,
  page
}) => {
  const source = `a = 1\r\nb = 2\r\ndf = ${READ}\r\nc = 3`;
  await lab.review('crlf.ipynb', notebook([LOAD, source], PYTHON));
  const underlined = await lab
    .finding()
    .locator('.jp-SparkMigrate-code')
    .textContent();
  await expect(lab.underlines).toHaveText(underlined);
  await lab.select(lab.finding());
  await expect.poll(() => selectedText(lab)).toBe(underlined);

  await lab.button('Fix').click();
  await expect(lab.finding()).toHaveCount(0);
  await lab.editor(2).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('4');
  const lines = ['a = 1', 'b = 2', NEW_READ, 'c = 34'];
  await expect(lab.editor(2).locator('.cm-line')).toHaveText(lines);
  expect((await lab.sources())[1]).toBe(lines.join('\n'));
  await lab.save();
  expect((await lab.saved('crlf.ipynb')).cells[1].source.join('')).toBe(
    lines.join('\n')
  );
});

test("a fix keeps the cell's id, metadata, outputs and cursor, and a collaborator's typing", async ({
  lab,
  page
}) => {
  const cell = {
    source: '%%local\ntotal = 1\nprint(total)',
    execution_count: 7,
    metadata: { tags: ['report'] },
    outputs: [{ output_type: 'stream', name: 'stdout', text: '1\n' }]
  };
  await lab.review('keep.ipynb', notebook([cell]));
  await lab.editor(1).click();
  await lab.current(({ content }) =>
    content.activeCell.editor.setCursorPosition({ line: 2, column: 8 })
  );
  const output = await page.locator('.jp-OutputArea-output').elementHandle();
  const [before] = (await lab.json()).cells;

  // The typing arrives between the last scan and the click.
  const fix = await lab
    .button('Fix', lab.finding('local-magic'))
    .elementHandle();
  await lab.current(({ model }, fix) => {
    model.sharedModel.getCell(0).updateSource(17, 17, '00');
    fix.click();
  }, fix);

  await expect(lab.finding('local-magic')).toHaveCount(0);
  expect((await lab.json()).cells).toEqual([
    { ...before, source: 'total = 100\nprint(total)' }
  ]);
  expect(await output.evaluate(node => node.isConnected)).toBe(true);
  expect(
    await lab.current(({ content }) =>
      content.activeCell.editor.getCursorPosition()
    )
  ).toEqual({ line: 1, column: 8 });
});

test('cell 400 of 500 is revealed and fixed in each windowing mode', async ({
  lab
}) => {
  test.slow();
  const cells = Array.from(
    { length: 500 },
    (_, index) => `x${index} = ${index}`
  );
  cells[399] = '%%local\nprint(400)';
  for (const mode of ['full', 'defer', 'none', 'contentVisibility']) {
    await lab.set(
      'windowingMode',
      mode,
      '@jupyterlab/notebook-extension:tracker'
    );
    await lab.review(`${mode}.ipynb`, notebook(cells));
    await lab.select(lab.finding('local-magic'));
    await expect(lab.underlines, mode).toBeInViewport({ timeout: 120_000 });
    await expect.poll(() => selectedText(lab)).toBe('%%local');
    await lab.button('Fix').click();
    await expect(lab.editor(400), mode).toHaveText('print(400)');
    await lab.close();
  }
});

test('a fix of many drawn cells leaves the notebook scrolled as it was', async ({
  lab
}) => {
  const cells = Array.from({ length: 60 }, (_, n) => `%%sql\nSELECT ${n}`);
  await lab.review('many.ipynb', notebook([SESSION, ...cells]));
  await lab.current(({ content }) =>
    Promise.all(content.widgets.map(cell => cell.ready)).then(() => {})
  );
  await lab.editor(40).click();
  await lab.command('spark-migrate:fix-all-safe');
  await expect(lab.editor(40)).toContainText(/^spark.sql.*SELECT 38/);
  await expect(lab.editor(40)).toBeFocused();
  await expect(lab.editor(1)).not.toBeInViewport();
});

test('a cell that has no editor yet is fixed too', async ({ lab }) => {
  const cells = Array.from(
    { length: 200 },
    (_, index) => `x${index} = ${index}`
  );
  cells[150] = '%%local\nprint(151)';
  await lab.set(
    'windowingMode',
    'full',
    '@jupyterlab/notebook-extension:tracker'
  );
  await lab.review('far.ipynb', notebook(cells));
  await lab.button('Fix').click();
  await expect.poll(async () => (await lab.sources())[150]).toBe('print(151)');
  expect(
    await lab.current(({ content }) => content.widgets[150].editor)
  ).toBeNull();
});
