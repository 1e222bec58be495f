import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

import type { Action, Dataset, Form } from '../../src/snippets/datasets';
import { cellsFor, HOSTILE } from './notebook';
import { python } from './runners';

/** As hostile as a folder's name can be. */
export const ODD_ID = 'a "b" \'c\' {d} ${e} `f` [g]* \\h\n%i';

const SHOW_FIRST_COLUMN: Record<Form, (frame: string) => string> = {
  pyspark: frame =>
    `print("got", *[row[0] for row in ${frame}.collect()], "!")`,
  pandas: frame => `print("got", *${frame}.iloc[:, 0], "!")`,
  scala: frame =>
    `println(${frame}.collect().map(_(0)).mkString("got ", " ", " !"))`,
  r: frame => `cat("got", ${frame}[[1]], "!")`
};

/** A notebook in the making, with what each of its cells must print. */
export class Script {
  readonly cells: string[] = [];
  readonly folder = mkdtempSync(path.join(tmpdir(), 'inserted-cells-'));
  datasets: Record<string, Dataset> = {};

  static async start() {
    const script = new Script();
    const folder = path.join(script.folder, 'catalog');
    const request = { folder, text: HOSTILE, oddId: ODD_ID };
    script.datasets = await python(script.folder, 'make_catalog.py', request);
    folders.push(script.folder);
    return script;
  }

  add(cell: string, label = '', expected?: string | RegExp) {
    this._checks.push({ label, expected });
    this.cells.push(cell);
  }

  /** Inserts a read, and gives the name of its frame. */
  async read(
    form: Form,
    label: string,
    dataset: Dataset,
    action: Action,
    rows: string,
    environment = {}
  ) {
    const [cell] = await cellsFor(
      form,
      dataset,
      action,
      this.cells,
      environment
    );
    const frame = /(?:(\w+)\.(?:head|show)\(|head\((\w+), )10\)$/.exec(cell)!;
    const name = frame[1] ?? frame[2];
    this.add(
      `${cell}\n${SHOW_FIRST_COLUMN[form](name)}`,
      `${form}: ${label}`,
      `got ${rows} !`
    );
    return name;
  }

  async insert(
    form: Form,
    label: string,
    dataset: Dataset,
    action: Action,
    expected?: string | RegExp,
    environment = {}
  ) {
    const cells = await cellsFor(
      form,
      dataset,
      action,
      this.cells,
      environment
    );
    cells.forEach((cell, index) =>
      this.add(
        cell,
        `${form}: ${label}`,
        index === cells.length - 1 ? expected : undefined
      )
    );
  }

  /** The cells that did not print what they must, or else printed an error. */
  failures(outputs: string[]) {
    expect(outputs).toHaveLength(this.cells.length);
    return this._checks.flatMap(({ label, expected }, index) => {
      const output = outputs[index];
      const passed =
        expected === undefined
          ? !/error|exception/i.test(output)
          : typeof expected === 'string'
            ? output.includes(expected)
            : expected.test(output);
      return passed
        ? []
        : [{ label, cell: this.cells[index], expected, output }];
    });
  }

  private readonly _checks: { label: string; expected?: string | RegExp }[] =
    [];
}

const folders: string[] = [];
afterAll(() => folders.forEach(folder => rmSync(folder, { recursive: true })));
