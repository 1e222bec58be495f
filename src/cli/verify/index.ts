import fs from 'node:fs';
import { constants } from 'node:os';
import { dirname } from 'node:path';

import {
  KERNEL_RULE,
  readCellsAsSaved,
  readNotebook,
  UnusableFileError,
  type SourceDocument
} from '../../engine';
import { compareRuns, planRun, readRun, type RunCell } from '../../outputs';
import { engine } from '../engine';
import { describeError, UsageError } from '../errors';
import { readTextFile } from '../files';
import { printable, styleFor } from '../report/style';
import { formatError } from '../report/text';
import type { VerifyCall } from './arguments';
import { toJson, toText, type Verified } from './report';
import { runCells } from './runner';

interface Notebook {
  readonly source: SourceDocument;
  readonly cells: readonly RunCell[];
}

function load(path: string): Notebook {
  if (fs.statSync(path).isDirectory()) {
    throw new UnusableFileError(
      'It is a folder. verify runs code, so name each notebook.'
    );
  }
  const { text, encodingError } = readTextFile(path);
  if (encodingError) {
    throw new UnusableFileError(encodingError);
  }
  return { source: readNotebook(text), cells: readRun(readCellsAsSaved(text)) };
}

function loadOtherRun(path: string): readonly RunCell[] {
  try {
    return load(path).cells;
  } catch (cause) {
    throw new UsageError(`--against ${path}: ${describeError(cause)}`, {
      cause
    });
  }
}

async function execute(
  path: string,
  { source, cells }: Notebook,
  { allowWrites, format, seconds }: VerifyCall,
  signal: AbortSignal
): Promise<RunCell[]> {
  const scan = await engine.scan(source);
  if (scan.findings.some(({ rule }) => rule === KERNEL_RULE)) {
    throw new UnusableFileError(
      'It still has its old kernel. Migrate it first, with "spark-migrate fix".'
    );
  }
  const writes = allowWrites ? [] : await engine.writes(source);
  if (format === 'text') {
    const numbers = new Set(writes.map(({ cellIndex }) => cellIndex + 1));
    const skipping = numbers.size
      ? ` Skipping what may write (cell ${[...numbers].join(', ')}); --allow-writes runs that too.`
      : '';
    const caution = allowWrites
      ? ''
      : ' A write inside a library cannot be seen.';
    console.error(`Running ${printable(path)}.${skipping}${caution}`);
  }
  signal.throwIfAborted();
  const { name } = (source.metadata.kernelspec ?? {}) as { name?: unknown };
  return runCells(planRun(cells, writes), {
    folder: dirname(path),
    kernel: typeof name === 'string' ? name : undefined,
    seconds,
    signal
  });
}

/** A signal must not end us before the kernel has been shut down. Its reason is the exit status. */
function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => controller.abort(128 + constants.signals[name]));
  }
  return controller.signal;
}

/** Runs `verify`, prints the report, and gives the exit status. */
export async function verify(call: VerifyCall): Promise<number> {
  const { stdout, stderr } = process;
  const other =
    call.against === undefined ? undefined : loadOtherRun(call.against);
  const signal = abortOnSignals();
  const results: Verified[] = [];
  for (const path of call.paths) {
    let result: Verified;
    try {
      const notebook = load(path);
      const fresh = other ?? (await execute(path, notebook, call, signal));
      result = { path, cells: compareRuns(notebook.cells, fresh) };
    } catch (error) {
      result = { path, error: describeError(error), cells: [] };
    }
    if (signal.aborted) {
      return signal.reason;
    }
    results.push(result);
    if (result.error) {
      stderr.write(formatError(result, styleFor(stderr)));
    } else if (call.format === 'text') {
      stdout.write(toText(result, styleFor(stdout)));
    }
  }
  if (call.format === 'json') {
    stdout.write(`${JSON.stringify(toJson(results), null, 2)}\n`);
  }
  if (results.some(result => result.error)) {
    return 2;
  }
  const verdicts = results.flatMap(({ cells }) => cells.map(c => c.verdict));
  return verdicts.includes('differs') || verdicts.includes('failed') ? 1 : 0;
}
