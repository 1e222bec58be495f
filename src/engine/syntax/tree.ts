import type { Tree } from 'web-tree-sitter';

import { Cursor, type Runtime } from './cursor';

const NONE: readonly SyntaxNode[] = [];

/**
 * A node of a tree-sitter tree, copied out of WebAssembly memory so that it can
 * be cached and needs no freeing.
 */
export class SyntaxNode {
  children: readonly SyntaxNode[] = NONE;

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
  ) {}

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

/** `source` is the text that nodes quote; it has the length of the text that was parsed. */
export function copyTree(
  runtime: Runtime,
  tree: Tree,
  source: string,
  namedTypes: readonly boolean[]
): SyntaxTree {
  const { types, fields } = tree.language;
  const { hasError } = tree.rootNode;
  const cursor = new Cursor(runtime, tree);
  const copyNode = (parent: SyntaxNode | null): SyntaxNode => {
    const typeId = cursor.typeId;
    const node = new SyntaxNode(
      source,
      parent,
      types[typeId] ?? 'ERROR',
      namedTypes[typeId] ?? true,
      fields[cursor.fieldId],
      cursor.start,
      cursor.end
    );
    if (parent?.children === NONE) {
      parent.children = [node];
    } else {
      (parent?.children as SyntaxNode[] | undefined)?.push(node);
    }
    return node;
  };

  const root = copyNode(null);
  let node = root;
  try {
    for (;;) {
      if (node.type !== 'identifier' && cursor.gotoFirstChild()) {
        node = copyNode(node);
        continue;
      }
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent() || !node.parent) {
          return { root, hasError };
        }
        node = node.parent;
      }
      node = copyNode(node.parent);
    }
  } finally {
    cursor.delete();
  }
}
