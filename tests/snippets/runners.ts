// Real interpreters. Each takes cells, and gives what each one printed.
import { execFile, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const END = '<end of cell>';

/** Runs in `folder`, whose `catalog` is the local catalog. */
async function run(folder: string, command: string[], input = '') {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(SPARK_MIGRATE_|PYDASDK_)/.test(name)
  );
  const running = promisify(execFile)(command[0], command.slice(1), {
    cwd: folder,
    maxBuffer: 2 ** 26,
    env: {
      ...Object.fromEntries(inherited),
      SPARK_MIGRATE_CATALOG: path.join(folder, 'catalog'),
      SPARK_CONF_DIR: path.join(__dirname, '../spark-conf'),
      AZURE_STORAGE_KEY: 'made-up',
      LC_ALL: 'C.UTF-8',
      // Away from UTC, which time ranges must mean all the same.
      TZ: 'Asia/Tokyo'
    }
  });
  running.child.stdin!.end(input);
  return (await running).stdout;
}

export async function python(folder: string, script: string, input: unknown) {
  const command = ['python', path.join(__dirname, script)];
  return JSON.parse(await run(folder, command, JSON.stringify(input)));
}

function save(folder: string, cells: string[]) {
  return cells.map((cell, index) => {
    writeFileSync(path.join(folder, `cell-${index}`), `${cell}\n`);
    return `cell-${index}`;
  });
}

export function runPython(folder: string, cells: string[]): Promise<string[]> {
  return python(folder, 'run_cells.py', cells);
}

export async function runScala(folder: string, cells: string[]) {
  const input = save(folder, cells).map(file => `:paste ${file}\n`);
  const output = await run(folder, ['spark-shell'], `${input.join('')}:quit\n`);
  return output.split(/Pasting file cell-\d+/).slice(1);
}

/** `it`, for a test that needs R. The summary of `npm test` reads the reason from the title. */
export function itWithR(title: string, test: () => Promise<void>) {
  if (spawnSync('Rscript', ['--version']).error) {
    it.skip(`${title} (skipped: R is not installed)`, test);
  } else {
    it(title, test);
  }
}

/** `action` is `source` to run the cells, or `parse`. */
export async function runR(folder: string, cells: string[], action = 'source') {
  const script = save(folder, cells).map(
    file =>
      `tryCatch(invisible(${action}("${file}")), error = print); cat("${END}")\n`
  );
  const output = await run(folder, ['Rscript', '-'], script.join(''));
  return output.split(END).slice(0, -1);
}
