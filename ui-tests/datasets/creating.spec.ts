import { expect, test } from './catalog';

test('New Dataset keeps what was typed when it is refused', async ({
  catalog,
  lab
}) => {
  const { dialog } = lab;
  const create = lab.button('Create', dialog);
  await catalog.show();
  await catalog.panel.getByTitle('New Dataset').first().click();
  await expect(create).toBeDisabled();
  await dialog.getByLabel('Name', { exact: true }).fill('Returns');
  for (const index of [0, 1]) {
    await lab.button('Add a column', dialog).click();
    await dialog.getByLabel('Column name').nth(index).fill('day');
  }
  await dialog.getByLabel('Column type').first().selectOption('date');
  await create.click();
  await expect(dialog.getByRole('alert')).toContainText('day');
  await lab.expectAccessible('.jp-SparkMigrate-form');

  await dialog.getByLabel('Column name').last().fill('reason');
  await create.click();
  await expect(catalog.row('Returns')).toHaveAttribute('aria-selected', 'true');
  await expect(catalog.fields).toHaveText(['day date', 'reason string']);

  await catalog.panel
    .getByRole('listbox', { name: 'Schemas' })
    .getByText('Returns')
    .click({ button: 'right' });
  await catalog.menuItem('New Dataset with This Schema').click();
  await dialog.getByLabel('Name', { exact: true }).fill('Refunds');
  await dialog.getByLabel('Name', { exact: true }).press('Enter');
  await expect(catalog.details).toContainText(
    /Refunds.*day date.*reason string/s
  );
});

test('Import as Dataset shows what was detected, and asks what is ambiguous', async ({
  catalog,
  lab,
  page
}) => {
  const { dialog } = lab;
  await lab.write(
    'agents.csv',
    'code;since;fee\n007;01/02/2024;1,5\n008;03/04/2024;2,25\n'
  );
  await lab.write('notes.md', 'text');
  await page.filebrowser.refresh();
  const file = name => page.locator('.jp-DirListing-item', { hasText: name });

  await file('notes.md').click({ button: 'right' });
  await expect(catalog.menuItem('Rename')).toBeVisible();
  await expect(catalog.menuItem('Import as Dataset')).toHaveCount(0);
  await page.keyboard.press('Escape');

  await file('agents.csv').click({ button: 'right' });
  await catalog.menuItem('Import as Dataset').click();
  await expect(dialog).toContainText('01/02/2024');
  await expect(lab.button('Import', dialog)).toBeDisabled();
  await dialog.getByRole('button', { name: /^day/i }).click();
  await expect(dialog.locator('dl')).toContainText(/semicolon/i);
  await expect(dialog.getByRole('cell')).toContainText([
    '007',
    '2024-02-01',
    '1.5'
  ]);
  await lab.expectAccessible('.jp-SparkMigrate-form');

  await lab.button('Import', dialog).click();
  await expect(catalog.row('agents')).toContainText('2 rows');
  await expect(catalog.details.getByRole('cell').first()).toHaveText('007');
});

test('A folder is imported from a sample, can be cancelled, and asks what only its end shows', async ({
  catalog,
  lab,
  page
}) => {
  const { dialog } = lab;
  const rows = 'shop,sold\n' + 'north,1\n'.repeat(1000);
  for (const year of [2021, 2022, 2023]) {
    await lab.write(`tills/year=${year}/a.csv`, rows);
  }
  await lab.write('tills/year=2024/a.csv', `${rows}south,2.5\nTotal,1002.5\n`);
  await page.filebrowser.refresh();
  await page
    .locator('.jp-DirListing-item', { hasText: 'tills' })
    .click({ button: 'right' });
  await catalog.menuItem('Import as Dataset').click();
  await expect(dialog.locator('dl')).toContainText('A sample of 2,000 rows');

  // A file that is long enough to watch would slow the test, so the first import is played.
  const cancelled = page.waitForRequest(
    request => request.method() === 'DELETE'
  );
  await page.route('**/imports/*', route =>
    route.fulfill({ json: { step: 'writing', done: 0.5 } })
  );
  await page.route(/imports(\?|$)/, async route => {
    const { id } = route.request().postDataJSON();
    expect((await cancelled).url()).toContain(`/imports/${id}`);
    await route.fulfill({
      status: 409,
      json: { code: 'cancelled', message: 'It was cancelled.' }
    });
  });
  await lab.button('Import', dialog).click();
  await expect(
    dialog.getByRole('progressbar', { name: 'Writing' })
  ).toHaveAttribute('value', '1.5');
  await lab.expectAccessible('.jp-SparkMigrate-form');
  await lab.button('Cancel', dialog).click();
  await expect(dialog).toContainText('It was cancelled.');
  await page.unroute('**/imports/*');
  await page.unroute(/imports(\?|$)/);

  await lab.button('Import', dialog).click();
  await lab.button('Leave it out', dialog).click();
  await lab.button('Import', dialog).click();
  await expect(catalog.row('tills')).toContainText('4,001 rows');
  await lab.button('Show', page.locator('.Toastify')).click();
  await expect(dialog).toContainText('sold is of type double');
});
