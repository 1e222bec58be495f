import { findOrigin } from '../families/sparkmagic/dialects/origin';
import { placeCells } from '../families/sparkmagic/dialects/sides';
import type { CodeCache } from '../syntax/code';
import type { Cell } from './cell';
import type { Language, SourceDocument } from './document';
import { readKernel, type KernelFacts } from './kernelspec';
import type { Options } from './options';
import { readRecord, type MigrationRecord, type Origin } from './record';

function fileLanguage(path: string): Language | null {
  return path.endsWith('.py')
    ? 'python'
    : path.endsWith('.scala')
      ? 'scala'
      : null;
}

/** What rules know of a document. */
export class Analysis {
  readonly kernel: KernelFacts;
  readonly record: MigrationRecord;
  /** Null unless the notebook was written for sparkmagic or `%synapse`. */
  readonly origin: Origin | null;
  /** The language that the document is in once migrated. */
  readonly language: Language | null;
  /** The code cells. */
  readonly cells: readonly Cell[];

  constructor(
    readonly source: SourceDocument,
    readonly options: Options,
    readonly cache: CodeCache
  ) {
    this.kernel = readKernel(source.metadata, options);
    this.record = readRecord(source.metadata);
    this.origin = findOrigin(source, this.kernel, cache);
    this.language = source.file
      ? fileLanguage(source.file.path)
      : (this.origin?.language ?? this.kernel.language);
    this.cells = placeCells(source, this.language, this.origin, cache);
  }

  /** Shares what `compute` finds between the rules of one scan. */
  memo<T>(compute: (analysis: Analysis) => T): T {
    if (!this._memos.has(compute)) {
      this._memos.set(compute, compute(this));
    }
    return this._memos.get(compute) as T;
  }

  private readonly _memos = new Map<unknown, unknown>();
}
