import { example, expect, notebook, PYTHON, test } from '../lab';

/** A cell that printed `text` on the old kernel. */
const ran = (source, text = '') => ({
  source,
  execution_count: 1,
  outputs: text ? [{ output_type: 'stream', name: 'stdout', text }] : []
});

const table = rows =>
  `+---+---+\n|key|  n|\n+---+---+\n${rows.map(([key, n]) => `|  ${key}|  ${n}|\n`).join('')}+---+---+`;

/** As Toree may, this shows its result only once its cell is done: when `late` is called. */
const PRINTS_LATE = `%%local
parent = get_ipython().kernel.get_parent()
def late():
    get_ipython().display_pub.set_parent(parent)
    display(42)`;

const section = lab => lab.panel.getByRole('region', { name: 'Verify' });

async function migrate(lab) {
  await lab.button('Migrate', lab.banner).click();
  await lab.button('Migrate', lab.dialog).click();
  await expect.poll(() => lab.liveKernel()).toBe('python3');
}

async function verify(lab, name = 'Verify…') {
  await lab.button(name).click();
  await lab.button('Run', lab.dialog).click();
}

/** The kernels that Verify has running. */
async function ownKernels(page) {
  const sessions = await (await page.request.get('/api/sessions')).json();
  return sessions.filter(({ type }) => type === 'spark-migrate-verify').length;
}

test('a planted change is caught and shown, after the user has run the cells', async ({
  lab,
  page
}) => {
  const now = table([
    ['b', 2],
    ['a', 1]
  ]);
  await lab.review(
    'planted.ipynb',
    notebook([
      ran(PRINTS_LATE, '42'),
      ran(
        `%%local\nlate()\nprint("""${now}""")`,
        table([
          ['a', 1],
          ['b', 3]
        ])
      ),
      ran('%%local\nprint("x", file=open("out.txt", "w"), flush=True)'),
      ran('%%local\nimport os\nos.unlink("out.txt")'),
      ran('%%local\nprint(open("given.txt").read())', 'x')
    ])
  );
  await expect(section(lab)).toHaveCount(0);
  await migrate(lab);
  await lab.command('notebook:run-all-cells');
  const before = await lab.json();

  await lab.button('Verify…').click();
  await expect(lab.dialog).toContainText('cannot see inside libraries');
  await expect(lab.dialog.locator('label')).toHaveText([/^Cell 3/, /^Cell 4/]);
  await lab.expectAccessible('.jp-SparkMigrate-consent');
  await lab.dialog.getByRole('checkbox', { name: /Cell 3/ }).check();
  await lab.button('Run', lab.dialog).click();

  await expect(section(lab)).toContainText(
    '2 cells the same, 1 differs, 1 failed, 1 unchecked',
    { timeout: 30_000 }
  );
  await expect(section(lab)).toContainText(
    'Row 2, column n, was 3, and is now 2.'
  );
  await expect(section(lab)).toContainText(/given\.txt.*Cell 4 was skipped/);
  expect(await lab.read('out.txt')).toBe('x\n');
  expect(await lab.json()).toEqual(before);
  expect(await ownKernels(page)).toBe(0);
  await lab.expectAccessible('.jp-SparkMigrate-verify');

  await lab.button('Show old beside new').click();
  const side = name => lab.dialog.getByRole('group', { name }).first();
  await expect(side('Before')).toContainText('|  b|  3|');
  await expect(side('Now')).toContainText('|  b|  2|');
});

test('the kernel ends on Cancel, on its own death, and with the document', async ({
  lab,
  page
}) => {
  const wait =
    'import os, time\nos._exit(1) if os.path.exists("die") else time.sleep(600)';
  await lab.review('slow.ipynb', notebook([ran('1', '1'), ran(wait)], PYTHON));
  await lab.button('Verify…').click();
  await lab.button('Cancel', lab.dialog).click();
  expect(await ownKernels(page)).toBe(0);

  const running = () =>
    expect(section(lab)).toContainText('Running cell 2 (2 of 2)', {
      timeout: 30_000
    });
  await verify(lab);
  await running();
  expect(await ownKernels(page)).toBe(1);
  await lab.button('Cancel').click();
  await expect(section(lab)).toContainText(
    /1 cell the same, 1 unchecked.*cancelled/,
    { timeout: 30_000 }
  );
  expect(await ownKernels(page)).toBe(0);

  // The server refuses once, as it does while it restarts the kernel.
  let refusals = 1;
  await page.route(/\/api\/sessions\/[\w-]+/, route =>
    route.request().method() === 'DELETE' && refusals-- > 0
      ? route.fulfill({ status: 500 })
      : route.fallback()
  );
  await lab.write('die', '');
  await verify(lab, 'Verify again…');
  await expect(section(lab)).toContainText('The kernel died.', {
    timeout: 30_000
  });
  expect(await ownKernels(page)).toBe(0);

  await page.contents.deleteFile(`${lab.folder}/die`);
  await verify(lab, 'Verify again…');
  await running();
  await lab.close();
  await expect.poll(() => ownKernels(page), { timeout: 30_000 }).toBe(0);
});

test('the PySpark example gives the results that sparkmagic gave', async ({
  lab
}) => {
  test.slow();
  await lab.review('sales.ipynb', example('pyspark-sales.ipynb'));
  await migrate(lab);
  await verify(lab);
  await expect(section(lab).locator('strong')).toHaveText(
    /^5 cells the same, \d unchecked$/,
    { timeout: 150_000 }
  );
  await lab.button('Show old beside new').click();
  await expect(lab.dialog.locator('img')).toHaveCount(2);
});
