import type { Contents } from '@jupyterlab/services';

import { isNotebookFile, isSourceFile } from '../../engine';
import type { Files } from '../document/files';

const SKIPPED_FOLDERS = ['node_modules', '__pycache__', 'site-packages'];

/** Names that mark a folder as a Python or conda environment. */
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];

export interface Visitor {
  readonly signal: AbortSignal;
  onFile(path: string): void;
  onError(path: string, error: unknown): void;
}

/** The server follows links without saying so: a loop shows as a folder that lists the same as one above it. */
function fingerprint(entries: readonly Contents.IModel[]): string {
  return JSON.stringify(
    entries.map(({ name, created, last_modified }) => [
      name,
      created,
      last_modified
    ])
  );
}

/** Finds the notebooks and source files under `folder`, in order of name. */
export async function walk(
  files: Files,
  folder: string,
  visitor: Visitor,
  above: readonly string[] = []
): Promise<void> {
  let entries: Contents.IModel[];
  try {
    entries = await files.entries(folder);
  } catch (error) {
    return visitor.onError(folder, error);
  }
  entries.sort((a, b) => a.name.localeCompare(b.name));
  const seen = fingerprint(entries);
  if (
    above.includes(seen) ||
    (above.length > 0 &&
      entries.some(({ name }) => ENVIRONMENT_MARKS.includes(name)))
  ) {
    return;
  }
  for (const { name, path, type } of entries) {
    if (visitor.signal.aborted || name.startsWith('.')) {
      continue;
    }
    if (type !== 'directory') {
      if (isNotebookFile(path) || isSourceFile(path)) {
        visitor.onFile(path);
      }
    } else if (!SKIPPED_FOLDERS.includes(name)) {
      await walk(files, path, visitor, [...above, seen]);
    }
  }
}
