export type Language = 'python' | 'scala' | 'r';

export interface SourceCell {
  /** Unique in the document. Hosts make one up where the file has none. */
  readonly id: string;
  readonly type: 'code' | 'markdown' | 'raw';
  readonly source: string;
}

/** Where a source file lies. Paths are the host's, with forward slashes. */
export interface SourceFile {
  readonly path: string;
  /** The other files of its project: their text, or null where only the name matters. */
  readonly neighbours: ReadonlyMap<string, string | null>;
}

/** A notebook, or a source file seen as one code cell. */
export interface SourceDocument {
  readonly cells: readonly SourceCell[];
  /** The notebook's metadata, unchecked; empty for a source file. */
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly file?: SourceFile;
}

export interface Kernel {
  readonly name: string;
  readonly displayName: string;
  readonly language: string;
}
