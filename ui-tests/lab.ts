// A JupyterLab page, with the steps that the migration tests share.
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@jupyterlab/galata';
import { readFileSync } from 'node:fs';
import path from 'node:path';

import { test as base } from './tab';

export { expect };

export const PYSPARK = {
  kernelspec: { name: 'pysparkkernel', display_name: 'PySpark', language: '' },
  language_info: { name: 'pyspark' }
};

export const PYTHON = {
  kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' },
  language_info: { name: 'python' }
};

export const SESSION =
  'from pyspark.sql import SparkSession\n\nspark = (\n    SparkSession.builder\n    .config("spark.ui.showConsoleProgress", "false")\n    .getOrCreate()\n)';

/** A notebook's text. A cell is its source, or the fields that differ from a plain code cell's. */
export function notebook(cells, metadata: object = PYSPARK) {
  const content = {
    cells: cells.map((cell, index) => ({
      cell_type: 'code',
      execution_count: null,
      id: `cell-${index + 1}`,
      metadata: {},
      outputs: [],
      ...(typeof cell === 'string' ? { source: cell } : cell)
    })),
    metadata,
    nbformat: 4,
    nbformat_minor: 5
  };
  return `${JSON.stringify(content, null, 1)}\n`;
}

export function example(name) {
  return readFileSync(path.join(__dirname, '../examples', name), 'utf8');
}

/** From JupyterLab 4.7 on, a hidden tab keeps its size, and so counts as visible. */
const SHOWN_TAB =
  '.jp-Document:not(.lm-mod-hidden, [style*="content-visibility: hidden"])';

class Lab {
  readonly panel;
  readonly banner;
  readonly dialog;
  readonly kernelChoice;
  readonly preview;
  readonly toast;
  readonly underlines;

  constructor(
    readonly page,
    readonly folder
  ) {
    this.panel = page.getByRole('region', { name: 'Migrate Notebook' });
    this.banner = page.getByRole('region', { name: 'Spark migration' });
    this.dialog = page.locator('.jp-Dialog');
    this.kernelChoice = this.dialog.getByRole('combobox', { name: /^Kernel/ });
    this.preview = this.dialog.getByRole('group', { name: 'Preview' });
    this.toast = page.locator('.Toastify__toast');
    this.underlines = page.locator(
      `${SHOWN_TAB} .jp-SparkMigrate-underline:visible`
    );
  }

  button(name, within = this.panel) {
    return within.getByRole('button', { name, exact: true });
  }

  finding(rule?) {
    return this.panel.locator(
      `.jp-SparkMigrate-group ${rule ? `[data-rule="${rule}"]` : '[data-rule]'}`
    );
  }

  select(finding) {
    return finding.getByRole('button').first().click();
  }

  /** The editor of a cell, counted from 1. */
  editor(cell) {
    return this.page.locator(
      `${SHOWN_TAB} [data-windowed-list-index="${cell - 1}"] .cm-content`
    );
  }

  async write(name, text) {
    await this.page.contents.uploadContent(
      text,
      'text',
      `${this.folder}/${name}`
    );
  }

  async read(name) {
    const response = await this.page.request.get(
      `/api/contents/${this.folder}/${name}?type=file&format=text`
    );
    return (await response.json()).content;
  }

  async saved(name) {
    return JSON.parse(await this.read(name));
  }

  command(id, args = {}) {
    return this.page.evaluate(
      async ([id, args]) =>
        void (await window.jupyterapp.commands.execute(id, args)),
      [id, args]
    );
  }

  async open(name, text?) {
    if (text !== undefined) {
      await this.write(name, text);
    }
    await this.command('docmanager:open', { path: `${this.folder}/${name}` });
    await this.current(widget => widget.revealed);
  }

  /** Opens a file with the sidebar beside it. */
  async review(name, text?) {
    await this.open(name, text);
    await this.command('spark-migrate:show-panel');
    await expect(this.panel).toContainText(name.split('/').at(-1));
  }

  /** Runs `action` in the page, on the current widget. */
  async current(action, argument?) {
    const widget = await this.page.evaluateHandle(
      () => window.jupyterapp.shell.currentWidget
    );
    return widget.evaluate(action, argument);
  }

  json() {
    return this.current(widget => widget.context.model.toJSON());
  }

  async sources() {
    return (await this.json()).cells.map(cell => cell.source);
  }

  isDirty() {
    return this.current(widget => widget.context.model.dirty);
  }

  liveKernel() {
    return this.current(
      widget => widget.sessionContext.session?.kernel?.name ?? null
    );
  }

  save() {
    return this.current(widget => widget.context.save());
  }

  /** Closes the current document without saving, and stops its kernel. */
  close() {
    return this.current(async widget => {
      await widget.context.sessionContext.session?.shutdown();
      widget.dispose();
    });
  }

  async set(key, value, plugin = 'jupyterlab-spark-migrate:migration') {
    await this.page.evaluate(
      async ([plugin, key, value]) => {
        const registry = await window.galata.getPlugin(
          '@jupyterlab/apputils-extension:settings'
        );
        await registry.set(plugin, key, value);
      },
      [plugin, key, value]
    );
  }

  /** The migration settings as the server holds them. */
  async storedSettings() {
    return this.page.evaluate(
      async () =>
        (
          await window.jupyterapp.serviceManager.settings.fetch(
            'jupyterlab-spark-migrate:migration'
          )
        ).raw
    );
  }

  /** Installs a kernel that claims to be another, and is IPython's. */
  async installKernel(name, displayName, language) {
    const argv = [
      'python',
      '-m',
      'ipykernel_launcher',
      '-f',
      '{connection_file}'
    ];
    await this.page.contents.uploadContent(
      JSON.stringify({ argv, display_name: displayName, language }),
      'text',
      `jupyter/kernels/${name}/kernel.json`
    );
    this.kernels.push(name);
    await this.page.evaluate(() =>
      window.jupyterapp.serviceManager.kernelspecs.refreshSpecs()
    );
  }

  async useTheme(theme) {
    await this.command('apputils:change-theme', { theme });
    await expect(this.page.locator('body')).toHaveAttribute(
      'data-jp-theme-name',
      theme
    );
    await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
  }

  async expectAccessible(selector) {
    const { violations } = await new AxeBuilder({ page: this.page })
      .include(selector)
      .analyze();
    expect(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html} ${node.failureSummary}`)
      )
    ).toEqual([]);
  }

  readonly kernels: string[] = [];
}

export const test = base.extend<{ lab: Lab }>({
  lab: async ({ page, tmpPath }, use) => {
    const errors: string[] = [];
    page.on('pageerror', error => errors.push(error.stack ?? error.message));
    const lab = new Lab(page, tmpPath);
    await use(lab);
    for (const name of lab.kernels) {
      await page.contents.deleteDirectory(`jupyter/kernels/${name}`);
    }
    expect(
      errors.filter(stack => stack.includes('jupyterlab-spark-migrate'))
    ).toEqual([]);
  }
});
