import type { Call, Member } from '../syntax/calls';
import type { CodeCache } from '../syntax/code';
import { append } from '../syntax/collections';
import { NO_HEAD, WRAPPING_MAGICS } from '../syntax/magics';
import { Cell } from './cell';
import type { Language, SourceDocument } from './document';
import { readKernel, type KernelFacts } from './kernelspec';
import type { Options } from './options';
import { readRecord, type MigrationRecord, type Origin } from './record';

/** Knows the kernels and magics that ran a notebook in two processes. */
export interface OriginReader {
  /** A quick test that needs no grammar. Where it fails, `findOrigin` gives null. */
  mayHaveOrigin(source: SourceDocument, kernel: KernelFacts): boolean;
  findOrigin(
    source: SourceDocument,
    kernel: KernelFacts,
    cache: CodeCache,
    options: Options
  ): Origin | null;
  /** The code cells, each with the side that it ran on and the language that it is in. */
  placeCells(source: SourceDocument, origin: Origin, cache: CodeCache): Cell[];
}

function fileLanguage(path: string): Language | null {
  return path.endsWith('.py')
    ? 'python'
    : path.endsWith('.scala')
      ? 'scala'
      : null;
}

function plainCells(
  { cells, file }: SourceDocument,
  language: Language | null,
  cache: CodeCache
): Cell[] {
  return cells.flatMap(({ id, type, source }, index) => {
    if (type !== 'code') {
      return [];
    }
    const head = file ? NO_HEAD : cache.head(source);
    const isCode = head.magics.every(({ name }) => WRAPPING_MAGICS.has(name));
    const code = cache.get(source, isCode ? language : null, head.bodyStart);
    return new Cell(id, index, head, 'local', code);
  });
}

function cellsByWord({ cells }: Analysis): Map<string, Cell[]> {
  const byWord = new Map<string, Cell[]>();
  for (const cell of cells) {
    for (const word of cell.code.words.keys()) {
      append(byWord, word, cell);
    }
  }
  return byWord;
}

/** What rules know of a document. */
export class Analysis {
  readonly kernel: KernelFacts;
  readonly record: MigrationRecord;
  /** Null unless the notebook is still to be migrated from an old kernel or its magics. */
  readonly origin: Origin | null;
  /** The language that the document is in once migrated. */
  readonly language: Language | null;
  /** The code cells. */
  readonly cells: readonly Cell[];

  constructor(
    readonly source: SourceDocument,
    readonly options: Options,
    readonly cache: CodeCache,
    private readonly _reader: OriginReader
  ) {
    this.kernel = readKernel(source.metadata, options);
    this.record = readRecord(source.metadata);
    this.origin = _reader.mayHaveOrigin(source, this.kernel)
      ? _reader.findOrigin(source, this.kernel, cache, options)
      : null;
    this.language = source.file
      ? fileLanguage(source.file.path)
      : (this.origin?.language ?? this.kernel.language);
    this.cells = this.origin
      ? _reader.placeCells(source, this.origin, cache)
      : plainCells(source, this.language, cache);
  }

  /** The analysis of a later state of the document. Unchanged cells are not parsed again. */
  next(source: SourceDocument): Analysis {
    return new Analysis(source, this.options, this.cache.next(), this._reader);
  }

  /** The analysis of a notebook of `source.links`, in whose eyes this one is as it is here. */
  linked(path: string): Analysis {
    const { graph, path: own } = this.source.links!;
    this._linked ??= new Map([[own, this]]);
    let other = this._linked.get(path);
    if (!other) {
      const source = { ...graph.get(path)!.source, links: { path, graph } };
      other = new Analysis(source, this.options, this.cache, this._reader);
      other._linked = this._linked.set(path, other);
    }
    return other;
  }

  /** Whether local code and Spark code still have a namespace each. */
  get hasSides(): boolean {
    return this.origin !== null && !this.record.merged;
  }

  /** Whether the cell's code ran beside Spark, as far as that can still be told. */
  ranOnSpark({ side }: Cell): boolean {
    return side === 'spark' || !this.hasSides;
  }

  /** The cells that hold one of these whole words, in a string or a comment too. It parses nothing. */
  cellsWith(...words: readonly string[]): readonly Cell[] {
    const byWord = this.memo(cellsByWord);
    const lists = words
      .map(word => byWord.get(word))
      .filter(list => list !== undefined);
    return lists.length > 1
      ? [...new Set(lists.flat())].sort((a, b) => a.index - b.index)
      : (lists[0] ?? []);
  }

  /** The calls of functions or methods with these names, in notebook order. */
  calls(...names: readonly string[]): (Call & { cell: Cell })[] {
    return this.cellsWith(...names).flatMap(cell =>
      cell.calls(...names).map(call => ({ cell, ...call }))
    );
  }

  /** Each `receiver.name` with one of these names, called or not, in notebook order. */
  members(...names: readonly string[]): (Member & { cell: Cell })[] {
    return this.cellsWith(...names).flatMap(cell =>
      cell.members(...names).map(member => ({ cell, ...member }))
    );
  }

  /** Shares what `compute` finds between the rules of one scan. */
  memo<T>(compute: (analysis: Analysis) => T): T {
    if (!this._memos.has(compute)) {
      this._memos.set(compute, compute(this));
    }
    return this._memos.get(compute) as T;
  }

  private _linked?: Map<string, Analysis>;
  private readonly _memos = new Map<unknown, unknown>();
}
