import type { Tree } from 'web-tree-sitter';

import { Cursor, type Runtime } from './cursor';
import { SyntaxNode, type SyntaxTree } from './tree';

/** A grammar's names, by the ids that its trees use. */
export interface NodeNames {
  readonly types: readonly string[];
  readonly fields: readonly (string | null)[];
  readonly isNamed: readonly boolean[];
}

/** A tree as numbers, which is cheap to keep and fits its text at any offset. */
export interface Shape {
  /** For each node in source order: its type, field, start, end and depth. */
  readonly nodes: Int32Array;
  readonly hasError: boolean;
}

const NUMBERS_PER_NODE = 5;

/** Every tree is read into this, since a list that grows each time costs more than the walk. */
let buffer = new Int32Array(1000 * NUMBERS_PER_NODE);

export function readShape(
  runtime: Runtime,
  tree: Tree,
  { types }: NodeNames
): Shape {
  const { hasError } = tree.rootNode;
  const cursor = new Cursor(runtime, tree);
  try {
    for (let at = 0, depth = 0; ;) {
      if (at === buffer.length) {
        const full = buffer;
        (buffer = new Int32Array(2 * at)).set(full);
      }
      const typeId = (buffer[at++] = cursor.typeId);
      buffer[at++] = cursor.fieldId;
      buffer[at++] = cursor.start;
      buffer[at++] = cursor.end;
      buffer[at++] = depth;
      if (types[typeId] !== 'identifier' && cursor.gotoFirstChild()) {
        depth++;
        continue;
      }
      for (; !cursor.gotoNextSibling(); depth--) {
        if (!cursor.gotoParent()) {
          return { nodes: buffer.slice(0, at), hasError };
        }
      }
    }
  } finally {
    cursor.delete();
  }
}

/** The tree of the text that starts at `offset` in `source`. */
export function buildTree(
  { nodes, hasError }: Shape,
  { types, fields, isNamed }: NodeNames,
  source: string,
  offset: number
): SyntaxTree {
  const ancestors: SyntaxNode[] = [];
  for (let at = 0; at < nodes.length; at += NUMBERS_PER_NODE) {
    const typeId = nodes[at];
    const depth = nodes[at + 4];
    ancestors[depth] = new SyntaxNode(
      source,
      depth > 0 ? ancestors[depth - 1] : null,
      types[typeId] ?? 'ERROR',
      isNamed[typeId] ?? true,
      fields[nodes[at + 1]],
      nodes[at + 2] + offset,
      nodes[at + 3] + offset
    );
  }
  return { root: ancestors[0], hasError };
}
