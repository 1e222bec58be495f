import type { Language } from '../syntax/code';

export type { Language };

export interface SourceCell {
  /** Unique in the document. Hosts make one up where the file has none. */
  readonly id: string;
  readonly type: 'code' | 'markdown' | 'raw';
  readonly source: string;
  readonly tags?: readonly string[];
  /** Its saved outputs as nbformat has them, unchecked. A host gives the same function until they change, so that they are read once. */
  readonly outputs?: () => readonly unknown[];
}

/** Where a source file lies. Paths are the host's, with forward slashes. */
export interface SourceFile {
  readonly path: string;
  /** The other files of its project: their text, or null where only the name matters. */
  readonly neighbours: ReadonlyMap<string, string | null>;
}

/** The notebooks that run each other, by path. Plain data, so that it can pass between threads. */
export type RunGraph = ReadonlyMap<
  string,
  {
    readonly source: SourceDocument;
    /** The path that each of its `%run` targets leads to. */
    readonly children: ReadonlyMap<string, string>;
    readonly parents: readonly string[];
  }
>;

/** A notebook's place among those that run each other. */
export interface Links {
  readonly path: string;
  readonly graph: RunGraph;
}

/** A notebook, or a source file seen as one code cell. */
export interface SourceDocument {
  readonly cells: readonly SourceCell[];
  /** The notebook's metadata, unchecked; empty for a source file. */
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly file?: SourceFile;
  readonly links?: Links;
}

export interface Kernel {
  readonly name: string;
  readonly displayName: string;
  readonly language: string;
}

/** The tags in a cell's metadata, which may hold anything. */
export function readTags(stored: unknown): string[] {
  return Array.isArray(stored)
    ? stored.filter(tag => typeof tag === 'string')
    : [];
}
