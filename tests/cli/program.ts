import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const scratch = fs.realpathSync(
  fs.mkdtempSync(path.join(os.tmpdir(), 'spark-migrate-'))
);

/** Built for each test file, so that it is never older than the source. */
export const PROGRAM = path.join(scratch, 'dist', 'spark-migrate.js');

beforeAll(() => {
  const build = path.join(__dirname, '../../scripts/build-cli.mjs');
  execFileSync(process.execPath, [build, path.dirname(PROGRAM)]);
});
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** A folder of files, in which the program can be run. */
export class Folder {
  readonly root = fs.mkdtempSync(path.join(scratch, 'case-'));

  constructor(files: Record<string, string | Buffer> = {}) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** The text of a notebook's cells. */
  cells(name: string): string[] {
    return JSON.parse(this.read(name).replace('\uFEFF', '')).cells.map(cell =>
      [cell.source].flat().join('')
    );
  }

  run(args: string, env: Record<string, string> = {}) {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [PROGRAM, ...args.split(' ').filter(Boolean)],
      { cwd: this.root, env, encoding: 'utf8', maxBuffer: Infinity }
    );
    return { status, stdout, stderr };
  }

  /** The files of the JSON report. */
  report(args: string) {
    return JSON.parse(this.run(`${args} --format json`).stdout).files;
  }
}

export function notebookJson(sources: string[], kernel = 'pysparkkernel') {
  return {
    cells: sources.map((source, index) => ({
      cell_type: 'code',
      execution_count: null,
      id: `c${index}`,
      metadata: {},
      outputs: [] as unknown[],
      source: source.split(/(?<=\n)/)
    })),
    metadata: { kernelspec: { display_name: 'PySpark', name: kernel } },
    nbformat: 4,
    nbformat_minor: 5
  };
}

/** The file as Jupyter saves it. */
export function notebook(sources: string[], kernel?: string) {
  return `${JSON.stringify(notebookJson(sources, kernel), null, 1)}\n`;
}

/** Its findings all have safe fixes. */
export const OLD = notebook(['%%local\nprint(1)']);
export const PLAIN = notebook(['print(1)'], 'python3');
