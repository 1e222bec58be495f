import type { Call, Member } from '../syntax/calls';
import { callsIn, indexOf, membersIn } from '../syntax/cell-index';
import type { Code } from '../syntax/code';
import type { Head, Magic } from '../syntax/magics';
import type { SyntaxNode } from '../syntax/tree';
import type { Language } from './document';

/** The process that a cell ran in: behind Livy, or in IPython. */
export type Side = 'spark' | 'local';

/** A code cell, and what its notebook tells about it. */
export class Cell {
  constructor(
    readonly id: string,
    /** Counts cells of every type. */
    readonly index: number,
    readonly head: Head,
    readonly side: Side,
    readonly code: Code
  ) {}

  get source(): string {
    return this.code.source;
  }

  get language(): Language | null {
    return this.code.language;
  }

  /** Parses the cell: ask `mentions` first, since most cells concern no rule. */
  get root(): SyntaxNode | undefined {
    return this.code.tree?.root;
  }

  /** The head's magics, then the rest. */
  get magics(): readonly Magic[] {
    const { lineMagics } = this.code;
    return lineMagics.length > 0
      ? [...this.head.magics, ...lineMagics]
      : this.head.magics;
  }

  /** A cheap test of whether the cell is worth parsing. */
  mentions(...texts: readonly string[]): boolean {
    return texts.some(text => this.code.source.includes(text));
  }

  calls(...names: readonly string[]): Call[] {
    return callsIn(this.code, names);
  }

  members(...names: readonly string[]): Member[] {
    return membersIn(this.code, names);
  }

  get imports(): readonly SyntaxNode[] {
    return this.code.words.has('import') ? indexOf(this.code).imports : [];
  }

  equals({ id, index, head, side, code }: Cell): boolean {
    return (
      code === this.code &&
      head === this.head &&
      index === this.index &&
      side === this.side &&
      id === this.id
    );
  }

  /** Keeps what `compute` finds from scan to scan. `inputs` is all that it reads of `context`. */
  memo<Context, T>(
    compute: (context: Context, cell: Cell) => T,
    context: Context,
    inputs: readonly unknown[]
  ): T {
    this._memos ??= new Map();
    let known = this._memos.get(compute);
    if (!known?.inputs.every((input, at) => input === inputs[at])) {
      known = { inputs, value: compute(context, this) };
      this._memos.set(compute, known);
    }
    return known!.value as T;
  }

  private _memos?: Map<unknown, { inputs: readonly unknown[]; value: unknown }>;
}

/** A node, with its cell: cells of equal text share their nodes. */
export interface Place {
  readonly cell: Cell;
  readonly node: SyntaxNode;
}
