/** Edits that several rules make. */
import type { Code } from '../syntax/code';
import { isShown } from '../syntax/statements';
import { indentAt, lineEnd, lineStart, skip, type Range } from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';
import type { Cell } from './cell';
import type { CellEdit } from './patch';
import { removeStatements } from './statement-edits';

export function replace(
  cell: Cell,
  { start, end }: Range,
  text: string
): CellEdit {
  return { cellId: cell.id, start, end, text };
}

export function insert(cell: Cell, offset: number, text: string): CellEdit {
  return replace(cell, { start: offset, end: offset }, text);
}

/** Replaces a statement with lines of ours, indented like it. */
export function replaceStatement(
  cell: Cell,
  range: Range,
  code: string
): CellEdit {
  if (code === '') {
    return removeStatement(cell, range);
  }
  const indent = indentAt(cell.source, range.start);
  return replace(cell, range, code.replace(/\n(?=[^\r\n])/g, `\n${indent}`));
}

/** Removes a statement's lines. A comment after it stays, and a block is never left empty. */
export function removeStatement(cell: Cell, range: Range): CellEdit {
  return removeStatements(cell, [range])[0];
}

/** The last statement, where it is an expression whose value the cell shows. */
export function shownExpression(code: Code): SyntaxNode | undefined {
  const last = code.tree?.root.parts.at(-1);
  return isShown(last) ? last : undefined;
}

/** Adds a line above a statement, and above that statement's comments. */
export function insertAbove(
  cell: Cell,
  statement: SyntaxNode,
  line: string
): CellEdit {
  const { source } = cell;
  let start = lineStart(source, statement.start);
  while (
    start > cell.head.bodyStart &&
    source[skip(source, lineStart(source, start - 1))] === '#'
  ) {
    start = lineStart(source, start - 1);
  }
  const indent =
    start < cell.head.bodyStart ? '' : indentAt(source, statement.start);
  return insert(
    cell,
    Math.max(start, cell.head.bodyStart),
    `${indent}${line}\n`
  );
}

/** Adds lines below the one on which a statement ends, indented like the statement. */
export function insertBelow(
  cell: Cell,
  { start, end }: Range,
  ...lines: readonly string[]
): CellEdit {
  const indent = indentAt(cell.source, start);
  return insert(
    cell,
    lineEnd(cell.source, end),
    lines.map(line => `\n${indent}${line}`).join('')
  );
}

/** Adds an import above the top-level statement that holds `node`. */
export function importAbove(
  cell: Cell,
  node: SyntaxNode,
  line: string
): CellEdit {
  let statement = node;
  while (statement.parent?.parent) {
    statement = statement.parent;
  }
  return insertAbove(cell, statement, line);
}
