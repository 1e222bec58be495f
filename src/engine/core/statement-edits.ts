/** Edits of whole statements that keep their comments. */
import {
  commentsIn,
  isShown,
  statementAt,
  statementOf
} from '../syntax/statements';
import {
  indentAt,
  lineEnd,
  lineStart,
  nextLineStart,
  skip,
  standsAlone,
  startsLine,
  wholeLines,
  type Range
} from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';
import type { Cell } from './cell';
import type { CellEdit } from './patch';

/** Puts lines directly above the statement that holds `node`, below that statement's comments. */
export function insertLines(
  { id: cellId, source }: Cell,
  node: SyntaxNode,
  lines: readonly string[]
): CellEdit[] {
  let statement = statementOf(node);
  while (!startsLine(source, statement.start) && statement.parent?.parent) {
    statement = statementOf(statement.parent);
  }
  const indent = indentAt(source, statement.start);
  const start = lineStart(source, statement.start) + indent.length;
  const text = lines.map(line => `${line}\n${indent}`).join('');
  return text ? [{ cellId, start, end: start, text }] : [];
}

/** Replaces a statement that stands alone by `comments`, the comment that ended it, and `lines`. */
export function replaceLines(
  { id: cellId, source }: Cell,
  statement: Range,
  comments: readonly string[],
  lines: readonly string[]
): CellEdit {
  const end = lineEnd(source, statement.end);
  const comment = source.slice(skip(source, statement.end, ' \t;'), end);
  const text = [...comments, ...(comment ? [comment] : []), ...lines].join(
    `\n${indentAt(source, statement.start)}`
  );
  if (text) {
    return { cellId, start: statement.start, end, text };
  }
  const whole = wholeLines(source, statement);
  const above = source.slice(
    lineStart(source, Math.max(0, whole.start - 1)),
    whole.start
  );
  const below = source.slice(whole.end, nextLineStart(source, whole.end));
  const betweenBlanks =
    above !== '' && below !== '' && (above + below).trim() === '';
  return {
    cellId,
    start: whole.start,
    end: whole.end + (betweenBlanks ? below.length : 0),
    text: ''
  };
}

/** Removes a statement that shares its line. Python may need one in its place. */
function removeFromLine(
  cell: Cell,
  range: Range,
  node: SyntaxNode | undefined,
  comments: readonly string[]
): CellEdit {
  const { id: cellId, source, language } = cell;
  const next = node?.parent?.parts.find(({ start }) => start >= range.end);
  const isFollowed =
    next !== undefined && next.start <= lineEnd(source, range.end);
  const [{ start, text } = { start: range.start, text: '' }] = node
    ? insertLines(cell, node, comments)
    : [];
  return {
    cellId,
    start,
    end: isFollowed ? next.start : range.end,
    text:
      text +
      source.slice(start, range.start) +
      (isFollowed || language !== 'python' ? '' : 'pass')
  };
}

/** Whether the last statement of a Python block or cell must leave `pass`: for a body, or so that no value shows. */
function needsPass(
  cell: Cell,
  node: SyntaxNode | undefined,
  removed: ReadonlySet<number>
): boolean {
  const siblings = node?.parent?.parts ?? [];
  if (cell.language !== 'python' || !node || siblings.at(-1) !== node) {
    return false;
  }
  const last = siblings.findLast(({ start }) => !removed.has(start));
  if (node.parent?.type === 'block') {
    return !last;
  }
  const isMagic = ({ start }: Range): boolean =>
    cell.magics.some(magic => magic.start === start);
  return (
    last !== undefined &&
    isShown(last) &&
    !isMagic(last) &&
    cell.source[skip(cell.source, last.end)] !== ';'
  );
}

/** Removes statements or magic lines of one cell. Their comments stay, with any `notes`. */
export function removeStatements(
  cell: Cell,
  statements: readonly Range[],
  notes: (statement: Range) => readonly string[] = () => []
): CellEdit[] {
  const { source, root } = cell;
  const removed = new Set(statements.map(({ start }) => start));
  const edits: CellEdit[] = [];
  let run: { start: number; end: number; comments: string[] } | undefined;
  for (const statement of [...new Set(statements)].sort(
    (a, b) => a.start - b.start
  )) {
    const { start, end } = statement;
    const node = root && statementAt(root, start);
    const comments = [
      ...(node ? commentsIn(node, [statement]) : []),
      ...notes(statement)
    ];
    let edit: CellEdit;
    if (standsAlone(source, statement)) {
      // Neighbours go in one edit, so that the blank lines around them come out right.
      if (
        run &&
        source.slice(run.end, start).trim() === '' &&
        indentAt(source, run.start) === indentAt(source, start)
      ) {
        edits.pop();
        run = {
          start: run.start,
          end,
          comments: [...run.comments, ...comments]
        };
      } else {
        run = { start, end, comments };
      }
      edit = replaceLines(
        cell,
        run,
        run.comments,
        needsPass(cell, node, removed) ? ['pass'] : []
      );
    } else {
      run = undefined;
      edit = removeFromLine(cell, statement, node, comments);
    }
    edits.push({
      ...edit,
      start: Math.max(edit.start, edits.at(-1)?.end ?? 0)
    });
  }
  return edits;
}
