import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { UnusableFileError, type NewFile } from '../engine';
import { describeError } from './errors';

/** Node cannot hold a string of much more than this. */
const MAX_FILE_MB = 500;

/** What it takes to replace a file, and to see that it has changed since. */
export interface FileAsRead {
  readonly path: string;
  readonly stats: Pick<fs.Stats, 'gid' | 'mode' | 'mtimeMs' | 'size' | 'uid'>;
}

export interface TextFile extends FileAsRead {
  /** With its byte-order mark, if it has one. */
  readonly text: string;
  /** Set when the bytes are not UTF-8: `text` is then a guess, never to be written. */
  readonly encodingError?: string;
}

export function readTextFile(file: string): TextFile {
  const stats = fs.statSync(file);
  if (!stats.isFile()) {
    throw new UnusableFileError('It is not a regular file.');
  }
  if (stats.size > MAX_FILE_MB * 1e6) {
    throw new UnusableFileError(
      `It is ${Math.ceil(stats.size / 1e6)} MB; the limit is ${MAX_FILE_MB} MB.`
    );
  }
  return { path: file, stats, ...decode(fs.readFileSync(file)) };
}

export function withoutBom(text: string): string {
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function decode(bytes: Buffer): Pick<TextFile, 'text' | 'encodingError'> {
  const utf16 = utf16Variant(bytes);
  if (utf16) {
    return {
      text: new TextDecoder(utf16).decode(bytes),
      encodingError: 'It is encoded in UTF-16 or UTF-32. Save it as UTF-8.'
    };
  }
  const text = bytes.toString();
  if (isUtf8(bytes)) {
    return { text };
  }
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  return {
    text,
    encodingError: `Line ${line} is not valid UTF-8. Save the file as UTF-8.`
  };
}

function utf16Variant([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return 'utf-16le';
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return 'utf-16be';
  }
  return undefined;
}

/** Replaces a file whole or not at all. Its mode, its owner and symlinks to it stay. */
export function replaceFile(
  { path: file, stats }: FileAsRead,
  text: string
): void {
  try {
    const target = fs.realpathSync(file);
    // A rename needs only the folder's permission, and would overrule a read-only file.
    fs.accessSync(target, fs.constants.W_OK);
    withTemporaryCopy(target, text, 0o600, temporary => {
      keepOwner(temporary, stats);
      fs.chmodSync(temporary, stats.mode);
      const now = fs.statSync(target);
      if (now.mtimeMs !== stats.mtimeMs || now.size !== stats.size) {
        throw new UnusableFileError('Another program changed it meanwhile.');
      }
      fs.renameSync(temporary, target);
    });
  } catch (cause) {
    throw new UnusableFileError(
      `The fix was not written. ${describeError(cause)}`,
      { cause }
    );
  }
}

/** Creates a file whole or not at all, and never in place of another. */
export function createFile({ path: file, text, executable }: NewFile): void {
  try {
    withTemporaryCopy(file, text, executable ? 0o777 : 0o666, temporary => {
      if (fs.lstatSync(file, { throwIfNoEntry: false })) {
        throw new UnusableFileError('It exists already.');
      }
      fs.renameSync(temporary, file);
    });
  } catch (cause) {
    throw new UnusableFileError(
      `${path.basename(file)} was not created. ${describeError(cause)}`,
      { cause }
    );
  }
}

function withTemporaryCopy(
  target: string,
  text: string,
  mode: number,
  use: (temporary: string) => void
): void {
  const temporary = path.join(
    path.dirname(target),
    `.spark-migrate-${randomBytes(6).toString('hex')}.tmp`
  );
  const descriptor = fs.openSync(temporary, 'wx', mode);
  try {
    try {
      fs.writeFileSync(descriptor, text);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    use(temporary);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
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
