import { expect, test } from './catalog';

test('shows datasets, fields and rows, accessibly in both themes', async ({
  catalog,
  lab,
  page
}) => {
  const markup = '<img src=x onerror=alert(1)> "${x}"';
  catalog.add('a b%2F#?', { name: markup, description: markup });
  catalog.add('broken', []);
  await catalog.show();
  await expect(catalog.row('Store sales')).toHaveText(
    /Store sales5e68141134492718af9748443,000 rows · \d+ kB · .*(ago|now)/
  );
  await expect(catalog.row('broken')).toContainText(
    '_dataset.json is unusable'
  );

  await catalog.row(markup).click();
  await expect(catalog.details).toContainText(`${markup}IDa b%2F#?`);
  await expect(catalog.details).toContainText('No rows yet');
  await expect(catalog.panel.locator('img')).toHaveCount(0);

  await catalog.panel
    .getByRole('listbox', { name: 'Schemas' })
    .getByText('Store sales')
    .click();
  await expect(catalog.fields.last()).toHaveText('unit_price double');

  await catalog.row('Web events').click();
  await catalog.details.getByTitle('web: struct').click();
  await expect(
    catalog.details.getByText('webPageDetails', { exact: true })
  ).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(catalog.details.getByTitle('URL: string')).toBeVisible();
  await expect(catalog.details.getByRole('row')).toHaveCount(11);
  await lab.set('previewRows', 3, 'jupyterlab-spark-migrate:datasets');
  await expect(catalog.details.getByRole('row')).toHaveCount(4);

  for (const theme of ['JupyterLab Light', 'JupyterLab Dark']) {
    await lab.useTheme(theme);
    await lab.expectAccessible('.jp-SparkMigrate-datasets');
  }
  const { clientWidth, scrollWidth } = await catalog.details.evaluate(
    ({ clientWidth, scrollWidth }) => ({ clientWidth, scrollWidth })
  );
  expect(clientWidth).toBeLessThanOrEqual(250);
  expect(scrollWidth).toBe(clientWidth);
});

test('works by keyboard alone', async ({ catalog, context, page }) => {
  await context.grantPermissions(['clipboard-read']);
  await catalog.show();
  await expect(catalog.panel.getByRole('searchbox')).toBeFocused();
  await page.keyboard.type('sales');
  await expect(catalog.list.getByRole('option')).toHaveCount(2);
  await expect(async () => {
    await page.keyboard.press('Tab');
    await expect(catalog.list).toBeFocused({ timeout: 100 });
  }).toPass({ intervals: [0] });

  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(catalog.details).toContainText('A year of made-up orders.');

  for (const key of ['Shift+F10', 'ArrowUp', 'Enter']) {
    await page.keyboard.press(key);
  }
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    '5e68141134492718af974844'
  );

  for (const key of ['ContextMenu', 'Enter']) {
    await page.keyboard.press(key);
  }
  await catalog.inserted('--dataFrame store_sales_df');
});

test('draws only what is in view of 10,000 datasets', async ({
  catalog,
  page
}) => {
  for (let number = 0; number < 10_000; number++) {
    catalog.add(`bulk-${String(number).padStart(4, '0')}`);
  }
  await catalog.show();
  await expect(catalog.panel).toContainText('Datasets (10,003)');

  await catalog.row('bulk-0000').click();
  await catalog.list.evaluate(async list => {
    while (!list.textContent.includes('Web events')) {
      list.scrollTop = list.scrollHeight;
      await new Promise(requestAnimationFrame);
    }
  });
  await page.keyboard.press('End');
  await expect(catalog.row('Web events')).toBeInViewport();
  expect(await catalog.list.getByRole('option').count()).toBeLessThan(40);

  await catalog.list.evaluate(
    list => (list.scrollTop = (list.scrollHeight / 10_003) * 5000)
  );
  await expect(catalog.row('bulk-5000')).toBeInViewport();

  await catalog.search('K-777');
  await expect(catalog.list.getByRole('option')).toHaveCount(10);
  await expect(catalog.row('bulk-7770')).toBeInViewport();
  await catalog.search('no such thing');
  await expect(catalog.panel).toContainText('Nothing matches this search');
});

test("browses Adobe's stand-in, by page and by sandbox", async ({
  catalog,
  lab,
  page
}) => {
  await catalog.show();
  await catalog.select('Source', 'Adobe Experience Platform');
  await expect(catalog.panel).toContainText('Datasets (100+)');
  await expect(async () => {
    await catalog.list.press('End');
    await expect(catalog.panel).toContainText('Datasets (250)', { timeout: 1 });
  }).toPass();

  await catalog.search('Web events');
  await catalog.row('Web events').click();
  await expect(catalog.details.locator('.jp-SparkMigrate-about')).toContainText(
    'Web eventsEvent'
  );
  await expect(
    catalog.details.getByTitle('timestamp: timestamp')
  ).toBeVisible();
  await lab.expectAccessible('.jp-SparkMigrate-datasets');

  await catalog.search('');
  await catalog.panel.getByLabel('Sandbox').selectOption('dev');
  await catalog.choose('Experiments', 'With pandas', 'Query Data');
  await catalog.inserted('qs_connect(sandbox="dev")');

  await lab.close();
  const workspace = () =>
    page.evaluate(async () =>
      JSON.stringify(
        await window.jupyterapp.serviceManager.workspaces.fetch('default')
      )
    );
  await expect.poll(workspace).toContain('"sandbox":"dev"');
  await page.reload({ waitForIsReady: false });
  await expect(catalog.row('Experiments')).toBeVisible();
});

test('says what to do when there is no extension, no answer or no dataset', async ({
  catalog,
  lab,
  page
}) => {
  const retry = lab.button('Try again', catalog.panel).first();
  const alert = catalog.panel.getByRole('alert').first();
  let answer = route =>
    route.fulfill({ status: 404, body: '<p>Not found</p>' });
  await page.route('**/spark-migrate/**', route => answer(route));
  await page.reload();
  await catalog.show();
  await expect(alert).toContainText(
    'jupyter server extension enable jupyterlab_spark_migrate'
  );

  const listsGet = reply => route =>
    route.request().url().includes('/local/') ? reply(route) : route.continue();
  answer = listsGet(route => route.abort());
  await retry.click();
  await expect(alert).toContainText('does not answer');

  let release;
  const released = new Promise(resolve => (release = resolve));
  answer = listsGet(async route => {
    await released;
    await route.fulfill({ json: { items: [], next: null, total: 0 } });
  });
  await retry.click();
  await expect(catalog.panel).toContainText('Loading…');
  release();
  await expect(catalog.panel).toContainText('No datasets yet');
  await lab.expectAccessible('.jp-SparkMigrate-datasets');
});

test('an open menu works while a search is answered, whatever it finds', async ({
  catalog,
  context,
  page
}) => {
  await context.grantPermissions(['clipboard-read']);
  await catalog.show();
  await expect(catalog.row('Store sales')).toBeVisible();
  let release;
  const released = new Promise(resolve => (release = resolve));
  await page.route(/datasets\?.*search=web/, async route => {
    await released;
    await route.continue();
  });
  await catalog.search('web');
  await expect(catalog.list).toHaveAttribute('aria-busy', 'true');

  await catalog.row('Store sales').click({ button: 'right' });
  release();
  await expect(catalog.list.getByRole('option')).toHaveText([/Web events/]);
  await catalog.menuItem('Copy Dataset ID').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    '5e68141134492718af974844'
  );
});
