import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';

import { UnusableFileError } from '../engine';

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
