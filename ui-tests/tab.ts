// Galata's page, in one browser tab that all tests share. Each test loads JupyterLab anew,
// but finds its code cached and compiled, which halves the time. Galata's own mocks would turn
// that cache off, so settings, layout and kernels are the server's, and are cleared here.
import { galata, test as base } from '@jupyterlab/galata';
import type { Page } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';

function resetSettings(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [plugin, values] of Object.entries(galata.DEFAULT_SETTINGS)) {
    const file = `${path.join(folder, ...plugin.split(':'))}.jupyterlab-settings`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify(values));
  }
}

async function stopKernels(request) {
  for (const route of ['/api/sessions', '/api/kernels']) {
    for (const { id } of await (await request.get(route)).json()) {
      await request.delete(`${route}/${id}`);
    }
  }
}

export const test = base.extend<object, { tab: Page }>({
  tab: [
    async ({ browser }, use, { project }) => {
      const { baseURL, viewport } = project.use;
      const context = await browser.newContext({ baseURL, viewport });
      await use(await context.newPage());
      await context.close();
    },
    { scope: 'worker' }
  ],
  context: ({ tab }, use) => use(tab.context()),
  page: async (
    { autoGoto, baseURL, request, tab, tmpPath, waitForApplication },
    use,
    { config }
  ) => {
    resetSettings(config.webServer!.env!.JUPYTERLAB_SETTINGS_DIR);
    const page = galata.addHelpersToPage(tab, baseURL!, waitForApplication);
    if (autoGoto) {
      await page.goto(`tree/${tmpPath}`);
    }
    await use(page);
    await tab.unrouteAll({ behavior: 'ignoreErrors' });
    for (const event of ['pageerror', 'request', 'response']) {
      tab.removeAllListeners(event);
    }
    // A page of the same origin, so that the browser keeps its process.
    await tab.goto('/api');
    await tab.context().clearPermissions();
    await request.delete('/lab/api/workspaces/default');
    await stopKernels(request);
  }
});
