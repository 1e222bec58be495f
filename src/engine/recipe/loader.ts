import type { SourceDocument } from '../document';

/** A host's files. Paths use forward slashes. */
export interface FolderReader {
  list(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
  read(path: string): Promise<string>;
}

/** Whether a file other than a notebook can have findings. */
export function isSourceFile(path: string): boolean {
  return /(\.py|\.scala|(^|\/)pom\.xml)$/.test(path);
}

/** Makes documents of source files. Use one for a whole run: it remembers what it read. */
export class SourceFileLoader {
  constructor(readonly reader: FolderReader) {}

  async load(path: string, text: string): Promise<SourceDocument> {
    return {
      cells: [{ id: 'file', type: 'code', source: text }],
      metadata: {},
      file: { path, neighbours: new Map() }
    };
  }
}
