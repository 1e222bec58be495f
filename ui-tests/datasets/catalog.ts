// The Datasets sidebar, with the steps that its tests share.
import fs from 'node:fs';
import path from 'node:path';

import { expect, test as base } from '../lab';

export { example, expect, notebook, PYTHON, SESSION } from '../lab';

class Catalog {
  readonly panel;
  readonly list;
  readonly details;
  readonly fields;

  constructor(
    readonly page,
    readonly lab,
    /** The server runs on this machine, so tests can put files in its catalog. */
    readonly folder: string
  ) {
    this.panel = page.locator('.jp-SparkMigrate-datasets');
    this.list = this.panel.getByRole('listbox', { name: 'Datasets' });
    this.details = this.panel.locator('.jp-SparkMigrate-details');
    this.fields = this.details.locator('.jp-SparkMigrate-field');
  }

  show() {
    return this.lab.command('spark-migrate:show-datasets');
  }

  row(name) {
    return this.list.getByRole('option', { name });
  }

  search(text) {
    return this.panel.getByRole('searchbox').fill(text);
  }

  select(label, option) {
    return this.panel.getByLabel(label).selectOption({ label: option });
  }

  /** An item of the menu that was opened last. */
  menuItem(name) {
    return this.page
      .locator('.lm-Menu')
      .last()
      .locator('.lm-Menu-item:visible', { hasText: name });
  }

  /** Right-clicks a dataset, and follows these items. */
  async choose(name, ...items) {
    await this.row(name).click({ button: 'right' });
    for (const [depth, item] of items.entries()) {
      await expect(this.page.locator('.lm-Menu')).toHaveCount(depth + 1);
      await this.menuItem(item).click();
    }
  }

  /** Waits for an active cell that holds `text` and has not run, and gives its source. */
  async inserted(text) {
    const cell = this.page.locator(
      '.jp-NotebookPanel:visible .jp-Cell.jp-mod-active'
    );
    await expect(cell.locator('.cm-content')).toContainText(text);
    await expect(cell.locator('.jp-InputPrompt')).toHaveText('[ ]:');
    return this.lab.current(
      widget => widget.content.activeCell.model.sharedModel.source
    );
  }

  /** Runs the active cell, and gives what it showed. */
  async run() {
    await this.lab.current(widget => widget.sessionContext.ready);
    await this.lab.command('notebook:run-cell');
    const outputs = await this.lab.current(widget =>
      widget.content.activeCell.model.outputs.toJSON()
    );
    expect(outputs.filter(output => output.output_type === 'error')).toEqual(
      []
    );
    return outputs
      .map(output => output.text ?? output.data['text/plain'])
      .join('\n');
  }

  /** Makes a dataset with no rows. */
  add(id, manifest?) {
    fs.mkdirSync(path.join(this.folder, id));
    if (manifest) {
      fs.writeFileSync(
        path.join(this.folder, id, '_dataset.json'),
        JSON.stringify(manifest)
      );
    }
  }
}

export const test = base.extend<{ catalog: Catalog }>({
  catalog: async ({ page, lab, request }, use) => {
    const { sources } = await (
      await request.get('/spark-migrate/sources')
    ).json();
    const { folder } = sources[0];
    const samples = fs.readdirSync(folder);
    await use(new Catalog(page, lab, folder));
    for (const id of fs.readdirSync(folder)) {
      if (!samples.includes(id)) {
        fs.rmSync(path.join(folder, id), { recursive: true });
      }
    }
  }
});
