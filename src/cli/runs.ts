import fs from 'node:fs';
import path from 'node:path';

import {
  followRuns,
  isNotebookFile,
  readNotebook,
  RUN_SIGNS,
  type RunGraph,
  type SourceDocument
} from '../engine';

/** Of the notebooks that were not asked for, only so much is read to find those that run the others. */
const MAX_NEIGHBOURS = 1000;
const MAX_NEIGHBOUR_BYTES = 20e6;

/** A notebook's key in the graph. */
export function graphPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, '/');
}

/** What cannot be read counts as absent: its own check names the cause. */
function read(
  file: string,
  maxBytes = Infinity,
  wanted: (bytes: Buffer) => boolean = () => true
): SourceDocument | undefined {
  try {
    const stats = fs.statSync(file);
    const bytes =
      stats.isFile() && stats.size <= maxBytes && fs.readFileSync(file);
    return bytes && wanted(bytes) ? readNotebook(bytes.toString()) : undefined;
  } catch {
    return undefined;
  }
}

function notebooksIn(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder)
      .filter(name => isNotebookFile(name) && !name.startsWith('.'))
      .slice(0, MAX_NEIGHBOURS)
      .map(name => path.posix.join(folder, name));
  } catch {
    return [];
  }
}

/**
 * Who runs whom among `files`, the notebooks beside them and those one folder up.
 * It is read before any fix is written, so neither order nor threads matter.
 */
export function findRuns(files: readonly string[]): Promise<RunGraph> {
  const asked = new Set(files.map(graphPath));
  const folders = [
    ...new Set([...asked].map(file => path.posix.dirname(file)))
  ];
  const around = new Set([
    ...folders,
    ...folders.map(folder => path.posix.dirname(folder))
  ]);
  const parents = new Map<string, SourceDocument>();
  for (const file of new Set([...asked, ...[...around].flatMap(notebooksIn)])) {
    const source = read(
      file,
      asked.has(file) ? Infinity : MAX_NEIGHBOUR_BYTES,
      bytes => RUN_SIGNS.some(sign => bytes.includes(sign))
    );
    if (source) {
      parents.set(file, source);
    }
  }
  return followRuns(parents, async file => read(file));
}
