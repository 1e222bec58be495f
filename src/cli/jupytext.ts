/** Jupytext refuses to open a notebook that is newer than its paired text and differs from it. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {
  commandWord,
  findPaired,
  holdsSameCells,
  UnusableFileError,
  type SourceDocument
} from '../engine';
import { readTextFile, withoutBom } from './files';
import { graphPath } from './runs';

const TIME_LIMIT_MS = 60_000;

/** Every notebook of a folder asks for the same configuration files. */
const absent = new Set<string>();

async function read(file: string): Promise<string | undefined> {
  if (
    !absent.has(file) &&
    fs.statSync(file, { throwIfNoEntry: false })?.isFile()
  ) {
    return withoutBom(readTextFile(file).text);
  }
  absent.add(file);
  return undefined;
}

export function syncCommand(file: string): string {
  return `jupytext --sync ${commandWord(file)}`;
}

/** Whether it has paired text. Throws if that differs, since the next sync would overwrite it. */
export async function checkPair(
  file: string,
  source: SourceDocument
): Promise<boolean> {
  const paired = await findPaired(graphPath(file), source, read);
  for (const [twin, text] of paired) {
    if (!holdsSameCells(text, source)) {
      throw new UnusableFileError(
        `It is paired with ${path.basename(twin)}, which has other cells. Run \`${syncCommand(file)}\`, which keeps the newer, and fix it again.`
      );
    }
  }
  return paired.size > 0;
}

/** Jupytext would run such a file, and a folder that is being migrated may be anyone's. */
function hasPythonConfig(file: string): boolean {
  const folder = path.dirname(file);
  return (
    folder !== file &&
    (fs.existsSync(path.join(folder, '.jupytext.py')) ||
      hasPythonConfig(folder))
  );
}

/** Has Jupytext rewrite the paired text. False where it is not installed, or fails. */
export function syncPair(file: string): boolean {
  const absolute = path.resolve(file);
  return (
    !hasPythonConfig(absolute) &&
    spawnSync('jupytext', ['--sync', absolute], {
      stdio: 'ignore',
      timeout: TIME_LIMIT_MS
    }).status === 0
  );
}
