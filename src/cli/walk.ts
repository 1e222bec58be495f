import fs from 'node:fs';
import path from 'node:path';

import { isNotebookFile, isSourceFile } from '../engine';
import { describeError } from './errors';
import { GitIgnore } from './gitignore';

export interface Target {
  /** As the user would write it, with forward slashes. */
  readonly path: string;
  /** False for a file that was found in a folder. */
  readonly named: boolean;
  /** Why a folder could not be listed. */
  readonly error?: string;
}

const SKIPPED_FOLDERS = new Set(['node_modules', 'site-packages', '__MACOSX']);
/** What marks a folder as a virtual or conda environment. */
const ENVIRONMENT_MARKS = new Set(['pyvenv.cfg', 'conda-meta']);

function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** The files that `paths` stand for, in a steady order and each once. */
export function findTargets(paths: readonly string[]): Target[] {
  const byRealPath = new Map<string, Target>();
  const add = (real: string, target: Target): void => {
    if (!byRealPath.has(real)) {
      byRealPath.set(real, target);
    }
  };

  function walk(
    folder: string,
    real: string,
    inherited: GitIgnore,
    named: boolean
  ): void {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(real, { withFileTypes: true });
    } catch (error) {
      return add(real, { path: folder, named, error: describeError(error) });
    }
    if (!named && entries.some(({ name }) => ENVIRONMENT_MARKS.has(name))) {
      return;
    }
    const gitIgnore = inherited.enter(real);
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name } = entry;
      const wanted = entry.isDirectory()
        ? !name.startsWith('.') && !SKIPPED_FOLDERS.has(name)
        : !name.startsWith('.') && (isNotebookFile(name) || isSourceFile(name));
      const inner = path.join(real, name);
      if (!wanted || gitIgnore.ignores(inner, entry.isDirectory())) {
        continue;
      }
      const shown = path.posix.join(folder, name);
      if (entry.isDirectory()) {
        walk(shown, inner, gitIgnore, false);
      } else if (!entry.isSymbolicLink()) {
        add(inner, { path: shown, named: false });
      } else if (!isFolder(inner)) {
        // As in Git, a link to a folder is not followed, so no walk can loop.
        add(realPath(inner), { path: shown, named: false });
      }
    }
  }

  for (const given of paths) {
    const shown = given.replaceAll(path.sep, '/');
    const real = realPath(given);
    if (isFolder(given)) {
      walk(shown, real, GitIgnore.above(real), true);
    } else {
      add(real, { path: shown, named: true });
    }
  }
  return [...byRealPath.values()];
}
