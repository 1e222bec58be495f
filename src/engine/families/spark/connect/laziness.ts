/** A frame of Spark Connect is only a plan: names in it are looked up anew at each action. */
import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import { projectOf } from '../../../semantic/project';
import { typeOf } from '../../../semantic/types';
import { asCall } from '../../../syntax/calls';
import { asAssignment, statementOf } from '../../../syntax/statements';
import { contains, type Range } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';

export interface Point {
  readonly cell: Cell;
  readonly range: Range;
}

export function isBefore(a: Point, b: Point): boolean {
  return (
    a.cell.index < b.cell.index ||
    (a.cell === b.cell && a.range.start < b.range.start)
  );
}

function loopAround({ cell, range }: Point): SyntaxNode | undefined {
  return cell.root
    ?.findAll(
      'for_statement',
      'while_statement',
      'for_expression',
      'while_expression'
    )
    .findLast(loop => contains(loop, range));
}

/** The name of a frame that is built from an expression, and that code after `change` still reads. */
export function frameReadAfter(
  analysis: Analysis,
  source: Place,
  change: Point
): string | undefined {
  const pending = [source];
  const seen = new Set<SyntaxNode>();
  for (const { cell, node } of pending) {
    const statement = statementOf(node);
    const inner =
      statement.type === 'expression_statement'
        ? statement.parts[0]
        : statement;
    const call = asCall(inner);
    const [target, value] =
      call?.name === 'append'
        ? [call.receiver, call.arguments[0]]
        : [asAssignment(inner)?.target, asAssignment(inner)?.value];
    if (
      target?.type !== 'identifier' ||
      !value ||
      seen.has(target) ||
      typeOf(analysis, { cell, node: value }) !== 'frame'
    ) {
      continue;
    }
    seen.add(target);
    const name = { cell, node: target };
    const variable = projectOf(analysis).variableAt(name);
    for (const { cell, use } of call
      ? variable.occurrences
      : variable.readersOf(name)) {
      if (use.node && isBefore(change, { cell, range: use })) {
        return target.text;
      }
      if (use.node) {
        pending.push({ cell, node: use.node });
      }
    }
  }
  return undefined;
}

/** The point from which a frame made at `use` no longer sees what it saw: a later change, or the end of a loop that repeats one. */
export function nextChange(
  use: Point,
  changes: readonly Point[]
): { at: Point; from: Point } | undefined {
  const later = changes.find(change => isBefore(use, change));
  const loop = loopAround(use);
  const repeated =
    loop &&
    changes.find(
      ({ cell, range }) => cell === use.cell && contains(loop, range)
    );
  const at = repeated ?? later;
  const end = repeated && repeated !== later ? loop.end - 1 : at?.range.end;
  return at && end !== undefined
    ? { at, from: { cell: at.cell, range: { start: end, end } } }
    : undefined;
}

/** The innermost node that holds a range. */
export function placeOf({ cell, range }: Point): Place | undefined {
  let node = cell.root;
  for (
    let child = node;
    child;
    child = child.children.find(part => contains(part, range))
  ) {
    node = child;
  }
  return node && { cell, node };
}
