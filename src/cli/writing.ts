/** Files are written whole or not at all: to a copy beside them, which a rename puts in place. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

import { UnusableFileError, type NewFile } from '../engine';
import { describeError } from './errors';
import type { FileAsRead } from './files';

const fsync = promisify(fs.fsync);

/** The copies that are not in place yet. */
const copies = new Set<string>();

function discard(copy: string): void {
  fs.rmSync(copy, { force: true });
  copies.delete(copy);
}

/** For a process that ends early. */
export function discardCopies(): void {
  copies.forEach(discard);
}

/** Puts a staged file in place, or throws why it was not. */
export type Commit = () => void;

/** Resolves once the disk has the text. Any failure waits for the commit. */
async function stage(
  failure: string,
  text: string,
  plan: () => { target: string; mode: number; prepare(copy: string): void }
): Promise<Commit> {
  const fail = (cause: unknown): never => {
    throw new UnusableFileError(`${failure} ${describeError(cause)}`, {
      cause
    });
  };
  try {
    const { target, mode, prepare } = plan();
    const copy = await writeCopy(target, text, mode);
    return () => {
      try {
        prepare(copy);
        fs.renameSync(copy, target);
        copies.delete(copy);
      } catch (cause) {
        discard(copy);
        fail(cause);
      }
    };
  } catch (cause) {
    return () => fail(cause);
  }
}

async function writeCopy(
  target: string,
  text: string,
  mode: number
): Promise<string> {
  const name = `.spark-migrate-${randomUUID().slice(-12)}.tmp`;
  const copy = path.join(path.dirname(target), name);
  const descriptor = fs.openSync(copy, 'wx', mode);
  copies.add(copy);
  try {
    try {
      fs.writeFileSync(descriptor, text);
      await fsync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    discard(copy);
    throw error;
  }
  return copy;
}

/** The file's mode, its owner and symlinks to it stay. */
export function stageReplacement(
  { path: file, stats }: FileAsRead,
  text: string
): Promise<Commit> {
  return stage('The fix was not written.', text, () => {
    const target = fs.realpathSync(file);
    // A rename needs only the folder's permission, and would overrule a read-only file.
    fs.accessSync(target, fs.constants.W_OK);
    const prepare = (copy: string): void => {
      keepOwner(copy, stats);
      fs.chmodSync(copy, stats.mode);
      const now = fs.statSync(target);
      if (now.mtimeMs !== stats.mtimeMs || now.size !== stats.size) {
        throw new UnusableFileError('Another program changed it meanwhile.');
      }
    };
    return { target, mode: 0o600, prepare };
  });
}

/** It never takes the place of another. */
export function stageNewFile({
  path: target,
  text,
  executable
}: NewFile): Promise<Commit> {
  return stage(`${path.basename(target)} was not created.`, text, () => ({
    target,
    mode: executable ? 0o777 : 0o666,
    prepare() {
      if (fs.lstatSync(target, { throwIfNoEntry: false })) {
        throw new UnusableFileError('It exists already.');
      }
    }
  }));
}

/** Only root may give a file away, but any member may keep its group. */
function keepOwner(file: string, { uid, gid }: FileAsRead['stats']): void {
  for (const owner of [uid, -1]) {
    try {
      fs.chownSync(file, owner, gid);
      return;
    } catch {
      // The file is then the user's own, as after a save in most editors.
    }
  }
}
