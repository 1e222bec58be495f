import fs from 'node:fs';
import path from 'node:path';

import type { FolderReader } from '../engine';
import { readTextFile, withoutBom } from './files';

/** The disk as it will be once the fixes so far are written. Paths are absolute. */
export class Overlay implements FolderReader {
  /** Without byte-order marks. */
  readonly texts = new Map<string, string>();

  async list(folder: string): Promise<{ name: string; isFolder: boolean }[]> {
    const entries = new Map(
      fs
        .readdirSync(folder, { withFileTypes: true })
        .map(entry => [entry.name, entry.isDirectory()])
    );
    for (const file of this.texts.keys()) {
      if (path.posix.dirname(file) === folder) {
        entries.set(path.posix.basename(file), false);
      }
    }
    return [...entries].map(([name, isFolder]) => ({ name, isFolder }));
  }

  async read(file: string): Promise<string> {
    return this.texts.get(file) ?? withoutBom(readTextFile(file).text);
  }
}
