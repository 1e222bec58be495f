const NONE: readonly SyntaxNode[] = [];

/**
 * A node of a tree-sitter tree, copied out of WebAssembly memory so that it can
 * be cached and needs no freeing.
 */
export class SyntaxNode {
  children: readonly SyntaxNode[] = NONE;

  /** It becomes the last child of `parent`. */
  constructor(
    private readonly _source: string,
    readonly parent: SyntaxNode | null,
    readonly type: string,
    /** False for punctuation and keywords. */
    readonly named: boolean,
    /** The grammar's name for its place in the parent. */
    readonly field: string | null,
    readonly start: number,
    readonly end: number
  ) {
    if (parent?.children === NONE) {
      parent.children = [this];
    } else {
      (parent?.children as SyntaxNode[] | undefined)?.push(this);
    }
  }

  get text(): string {
    return this._source.slice(this.start, this.end);
  }

  /** The named children, without comments. */
  get parts(): SyntaxNode[] {
    return this.children.filter(
      child => child.named && !TRIVIA.has(child.type)
    );
  }

  child(field: string): SyntaxNode | undefined {
    for (const child of this.children) {
      if (child.field === field) {
        return child;
      }
    }
    return undefined;
  }

  /** The nearest ancestor of one of these types. */
  closest(...types: string[]): SyntaxNode | null {
    let node = this.parent;
    while (node && !types.includes(node.type)) {
      node = node.parent;
    }
    return node;
  }

  /** This node and its descendants of these types, in source order. */
  findAll(...types: string[]): SyntaxNode[] {
    // A stack, since a long call chain is deeper than JavaScript can recurse.
    const pending: SyntaxNode[] = [this];
    const found: SyntaxNode[] = [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.named && types.includes(node.type)) {
        found.push(node);
      }
      for (let index = node.children.length - 1; index >= 0; index--) {
        if (node.children[index].named) {
          pending.push(node.children[index]);
        }
      }
    }
    return found;
  }
}

const TRIVIA = new Set(['comment', 'block_comment', 'line_continuation']);

export interface SyntaxTree {
  readonly root: SyntaxNode;
  readonly hasError: boolean;
}
