import {
  indentAt,
  lineEnd,
  lineStart,
  nextLineStart,
  skip,
  wholeLines,
  type Range,
  type TextEdit
} from '../text';
import type { SyntaxNode } from './tree';

const BLOCKS = [
  'module',
  'block',
  'compilation_unit',
  'indented_block',
  'template_body',
  'case_clause',
  'ERROR'
];
const ASSIGNMENTS = [
  'assignment',
  'assignment_expression',
  'val_definition',
  'var_definition'
];

export function withoutParentheses(node: SyntaxNode): SyntaxNode {
  let inner = node;
  while (inner.type === 'parenthesized_expression' && inner.parts[0]) {
    inner = inner.parts[0];
  }
  return inner;
}

export function withParentheses(node: SyntaxNode): SyntaxNode {
  let outer = node;
  while (outer.parent?.type === 'parenthesized_expression') {
    outer = outer.parent;
  }
  return outer;
}

/** The two sides of a Python or Scala assignment. */
export function asAssignment(
  node: SyntaxNode | null | undefined
): { target: SyntaxNode; value: SyntaxNode } | undefined {
  if (
    !node ||
    !ASSIGNMENTS.includes(node.type) ||
    node.parent?.type === 'arguments'
  ) {
    return undefined;
  }
  const target = node.child('left') ?? node.child('pattern');
  const value = node.child('right') ?? node.child('value');
  return target && value && { target, value };
}

/** The `name` of `name = expression`, where that is all that is assigned. */
export function assignedName(expression: SyntaxNode): SyntaxNode | undefined {
  const outer = withParentheses(expression);
  const assignment = asAssignment(outer.parent);
  return assignment?.value === outer &&
    assignment.target.type === 'identifier' &&
    outer.parent?.parent?.type !== 'assignment'
    ? assignment.target
    : undefined;
}

/** The innermost statement that holds the node. */
export function statementOf(node: SyntaxNode): SyntaxNode {
  let statement = node;
  while (statement.parent && !BLOCKS.includes(statement.parent.type)) {
    statement = statement.parent;
  }
  return statement;
}

/** Whether the expression is a statement of its own. */
export function isStatement(expression: SyntaxNode): boolean {
  const { start, end } = statementOf(expression);
  const outer = withParentheses(expression);
  return outer.start === start && outer.end === end;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function startsLine(source: string, offset: number): boolean {
  return skip(source, lineStart(source, offset)) === offset;
}

/** Whether only a `;` and a comment share the statement's lines. */
export function ownsLines(source: string, statement: Range): boolean {
  const rest = skip(source, statement.end, ' \t;');
  return (
    startsLine(source, statement.start) &&
    (rest >= lineEnd(source, statement.end) ||
      source[rest] === '#' ||
      source.startsWith('//', rest))
  );
}

/** The comments under `node` that lie in one of the ranges. */
export function commentsIn(
  node: SyntaxNode,
  ranges: readonly Range[] = [node]
): string[] {
  return node
    .findAll('comment', 'block_comment')
    .filter(comment => ranges.some(range => contains(range, comment)))
    .map(comment => comment.text.trimEnd());
}

/** Puts lines above the statement that holds `node`, at its indentation. */
export function insertAbove(
  source: string,
  node: SyntaxNode,
  lines: readonly string[]
): TextEdit[] {
  let statement = statementOf(node);
  while (!startsLine(source, statement.start) && statement.parent?.parent) {
    statement = statementOf(statement.parent);
  }
  const indent = indentAt(source, statement.start);
  const start = lineStart(source, statement.start) + indent.length;
  const text = lines.map(line => `${line}\n${indent}`).join('');
  return text ? [{ start, end: start, text }] : [];
}

/** Replaces a statement that owns its lines by `comments`, the comment that ended it, and `lines`. */
export function replaceLines(
  source: string,
  statement: Range,
  comments: readonly string[],
  lines: readonly string[]
): TextEdit {
  const end = lineEnd(source, statement.end);
  const comment = source.slice(skip(source, statement.end, ' \t;'), end).trim();
  const text = [...comments, ...(comment ? [comment] : []), ...lines].join(
    `\n${indentAt(source, statement.start)}`
  );
  if (text) {
    return { start: statement.start, end, text };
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
    start: whole.start,
    end: whole.end + (betweenBlanks ? below.length : 0),
    text: ''
  };
}

/** Removes a statement that shares its line. Python may need one in its place. */
function removeFromLine(source: string, statement: SyntaxNode): TextEdit {
  const { start, end } = statement;
  const siblings = statement.parent?.parts ?? [];
  const next = siblings[siblings.indexOf(statement) + 1];
  return next && next.start <= lineEnd(source, end)
    ? { start, end: next.start, text: '' }
    : { start, end, text: statement.closest('module') ? 'pass' : '' };
}

/**
 * Removes statements of one cell. Their comments stay, with any `notes`, and a
 * Python block that would be empty gets `pass`.
 */
export function removeStatements(
  source: string,
  statements: readonly SyntaxNode[],
  notes: (statement: SyntaxNode) => readonly string[] = () => []
): TextEdit[] {
  const removed = new Set(statements);
  const edits: TextEdit[] = [];
  let run: { start: number; end: number; comments: string[] } | undefined;
  for (const statement of [...removed].sort((a, b) => a.start - b.start)) {
    const { parent, start, end } = statement;
    const comments = [...commentsIn(statement), ...notes(statement)];
    if (!ownsLines(source, statement)) {
      edits.push(
        ...insertAbove(source, statement, comments),
        removeFromLine(source, statement)
      );
      run = undefined;
      continue;
    }
    // Neighbours go in one edit, so that the blank lines around them come out right.
    if (
      run &&
      source.slice(run.end, start).trim() === '' &&
      indentAt(source, run.start) === indentAt(source, start)
    ) {
      edits.pop();
      run = { start: run.start, end, comments: [...run.comments, ...comments] };
    } else {
      run = { start, end, comments };
    }
    const siblings =
      parent?.type === 'block' && parent.closest('module') ? parent.parts : [];
    const empties =
      siblings.at(-1) === statement &&
      siblings.every(part => removed.has(part));
    const edit = replaceLines(
      source,
      run,
      run.comments,
      empties ? ['pass'] : []
    );
    edits.push({
      ...edit,
      start: Math.max(edit.start, edits.at(-1)?.end ?? 0)
    });
  }
  return edits;
}
