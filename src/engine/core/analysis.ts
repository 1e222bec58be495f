import type { Call, Member } from '../syntax/calls';
import type { Code, CodeCache } from '../syntax/code';
import { append, joined, remember } from '../syntax/collections';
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

function cellsByCode({ cells, cache }: Analysis): Map<Code, Cell[]> {
  const byCode = new Map<Code, Cell[]>();
  for (const cell of cells) {
    cache.words.add(cell.code);
    append(byCode, cell.code, cell);
  }
  return byCode;
}

const NO_CELLS: readonly Cell[] = [];

function inOrder(lists: readonly (readonly Cell[])[]): readonly Cell[] {
  const filled = lists.filter(list => list.length > 0);
  return filled.length > 1
    ? [...new Set(joined(filled))].sort((a, b) => a.index - b.index)
    : (filled[0] ?? NO_CELLS);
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
    private readonly _reader: OriginReader,
    /** The document's last state. Its cells that have not changed are kept, with their memos. */
    previous?: Analysis
  ) {
    this.kernel = readKernel(source.metadata, options);
    this.record = readRecord(source.metadata);
    this.origin = _reader.mayHaveOrigin(source, this.kernel)
      ? _reader.findOrigin(source, this.kernel, cache, options)
      : null;
    this.language = source.file
      ? fileLanguage(source.file.path)
      : (this.origin?.language ?? this.kernel.language);
    const cells = this.origin
      ? _reader.placeCells(source, this.origin, cache)
      : plainCells(source, this.language, cache);
    this.cells = cells.map((cell, at) => {
      const before = previous?.cells[at];
      return before?.equals(cell) ? before : cell;
    });
  }

  /** The analysis of a later state of the document. It shares the cache, so the scan after a fix parses nothing again either. */
  next(source: SourceDocument): Analysis {
    return new Analysis(source, this.options, this.cache, this._reader, this);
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
    return words.length === 1
      ? this._cellsWith(words[0])
      : inOrder(words.map(word => this._cellsWith(word)));
  }

  /** The calls of functions or methods with these names, in notebook order. */
  calls(...names: readonly string[]): (Call & { cell: Cell })[] {
    return joined(
      this.cellsWith(...names).map(cell =>
        cell.calls(...names).map(call => ({ cell, ...call }))
      )
    );
  }

  /** Each `receiver.name` with one of these names, called or not, in notebook order. */
  members(...names: readonly string[]): (Member & { cell: Cell })[] {
    return joined(
      this.cellsWith(...names).map(cell =>
        cell.members(...names).map(member => ({ cell, ...member }))
      )
    );
  }

  /** Shares what `compute` finds between the rules of one scan. */
  memo<T>(compute: (analysis: Analysis) => T): T {
    return remember(this._memos, compute, this);
  }

  private _cellsWith(word: string): readonly Cell[] {
    const byCode = this.memo(cellsByCode);
    const codes = this.cache.words.get(word);
    let cells = codes ? this._byWord.get(word) : NO_CELLS;
    if (!cells) {
      cells = inOrder(codes!.map(code => byCode.get(code) ?? NO_CELLS));
      this._byWord.set(word, cells);
    }
    return cells;
  }

  private readonly _byWord = new Map<string, readonly Cell[]>();
  private _linked?: Map<string, Analysis>;
  private readonly _memos = new Map<unknown, unknown>();
}
