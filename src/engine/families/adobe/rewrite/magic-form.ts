/** Rewrites an old read or write as a `%dataset` line. */
import { datasetLine } from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import type { CellEdit } from '../../../core/patch';
import { insertLines, replaceLines } from '../../../core/statement-edits';
import type { Segment } from '../../../semantic/chains';
import { freeName, hasWord } from '../../../semantic/names';
import { projectOf } from '../../../semantic/project';
import {
  assignedName,
  commentsIn,
  isStatement,
  statementOf,
  withoutParentheses,
  withParentheses
} from '../../../syntax/statements';
import {
  indentAt,
  lineEnd,
  skip,
  standsAlone,
  type Range,
  type TextEdit
} from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import type { DatasetAccess } from '../old-api/accesses';
import { isLostInMagic } from '../old-api/differences';
import { inCell, keepAsComment, removeAll } from './edits';
import { targetOf, type Target } from './target';

/** The read together with the calls, attributes and subscripts that follow it. */
function withTail(node: SyntaxNode): SyntaxNode {
  let outer = withParentheses(node);
  while (
    outer.parent &&
    ['attribute', 'call', 'subscript'].includes(outer.parent.type) &&
    outer.parent.parts[0] === outer
  ) {
    outer = withParentheses(outer.parent);
  }
  return outer;
}

function isTopLevelStatement(
  access: DatasetAccess,
  { cell, node, finisher }: Segment
): boolean {
  const isWrite = finisher && access.action === 'write';
  const expression = finisher && !isWrite ? withTail(node) : node;
  return (
    (isStatement(expression) ||
      (!isWrite && assignedName(expression) !== undefined)) &&
    standsAlone(cell.source, statementOf(node)) &&
    !node.closest('function_definition', 'class_definition') &&
    // `%%timeit` runs its body as a function.
    !cell.head.magics.some(({ name }) => name === 'timeit')
  );
}

/** Whether the variable still holds the same frame wherever its writer saves it. */
function keepsFrame(
  analysis: Analysis,
  frame: Place,
  { cell: last, node }: Segment
): boolean {
  return (
    frame.node.type === 'identifier' &&
    projectOf(analysis)
      .variableAt(frame)
      .writes.every(
        ({ cell, use }) =>
          !use.deferred &&
          ((cell.index - frame.cell.index || use.start - frame.node.start) <
            0 ||
            (cell.index - last.index || use.start - node.end) > 0)
      )
  );
}

export function fitsMagic(analysis: Analysis, access: DatasetAccess): boolean {
  const { source, segments, action, anchor } = access;
  if (analysis.source.file || anchor.cell.language !== 'python' || !source) {
    return false;
  }
  const sourceFits =
    action === 'read'
      ? source.node.findAll('call').length === 0
      : segments.length === 1 ||
        keepsFrame(analysis, source, segments[segments.length - 1]);
  return (
    sourceFits &&
    segments.every(segment => isTopLevelStatement(access, segment))
  );
}

function freshNames(analysis: Analysis): { frame: string; id: string } {
  return {
    frame: freeName(analysis, 'dataset_df'),
    id: freeName(analysis, 'dataset_id')
  };
}

/** The `%dataset` line, under one that names the id if that is an expression. */
function magicLines(
  analysis: Analysis,
  { action }: DatasetAccess,
  { id, constant, mode }: Target,
  frame: string
): string[] {
  const inner = withoutParentheses(id);
  if (
    (constant !== undefined || inner.type === 'identifier') &&
    commentsIn(id).length === 0
  ) {
    return [
      datasetLine(action, constant ?? { variable: inner.text }, frame, mode)
    ];
  }
  const variable = analysis.memo(freshNames).id;
  const needsParentheses =
    id.text.includes('\n') || id.type === 'named_expression';
  return [
    `${variable} = ${needsParentheses ? `(${id.text})` : id.text}`,
    datasetLine(action, { variable }, frame, mode)
  ];
}

function notesOn(access: DatasetAccess, segment: Segment): string[] {
  return (access.settings.get(segment) ?? [])
    .filter(isLostInMagic)
    .flatMap(({ cell, code }) => keepAsComment(cell, code));
}

/** The variable to read into: the one assigned, unless the calls that follow may need its old value. */
function frameName(analysis: Analysis, { cell, node }: Segment): string {
  const whole = withTail(node);
  const name = assignedName(whole);
  const needsOldValue = (variable: SyntaxNode): boolean =>
    whole !== withParentheses(node) &&
    (hasWord(cell.source.slice(node.end, whole.end), variable.text) ||
      projectOf(analysis)
        .variableAt({ cell, node: variable })
        .occurrences.some(({ use }) => use.deferred));
  return name && !needsOldValue(name)
    ? name.text
    : analysis.memo(freshNames).frame;
}

function rewriteFinished(
  analysis: Analysis,
  access: DatasetAccess,
  segment: Segment,
  target: Target
): TextEdit[] {
  const { cell, node } = segment;
  const { source } = cell;
  const statement = statementOf(node);
  const commentsOf = (range: Range): string[] => [
    // Those inside the id stay with it.
    ...commentsIn(statement, [
      { start: range.start, end: target.id.start },
      { start: target.id.end, end: range.end }
    ]),
    ...notesOn(access, segment)
  ];
  const instead = (frame: string): TextEdit[] => [
    replaceLines(
      cell,
      statement,
      commentsOf(statement),
      magicLines(analysis, access, target, frame)
    )
  ];

  if (access.action === 'read') {
    const frame = frameName(analysis, segment);
    const assigned = assignedName(node);
    if (assigned && !assigned.parent?.child('type')) {
      return instead(frame);
    }
    const tail = skip(source, node.end, ' \t\r\n\\');
    const isOneLine =
      source[tail] === '.' && withTail(node).end <= lineEnd(source, tail);
    return [
      ...insertLines(cell, statement, [
        ...commentsOf(node),
        ...magicLines(analysis, access, target, frame)
      ]),
      { start: node.start, end: isOneLine ? tail : node.end, text: frame }
    ];
  }

  const written = access.source?.node ?? node;
  if (withoutParentheses(written).type === 'identifier') {
    return instead(withoutParentheses(written).text);
  }
  const { frame } = analysis.memo(freshNames);
  const calls = { start: written.end, end: node.end };
  const end = lineEnd(source, statement.end);
  const below = [
    ...commentsOf(calls),
    ...magicLines(analysis, access, target, frame)
  ];
  return [
    { start: statement.start, end: statement.start, text: `${frame} = ` },
    { ...calls, text: ')'.repeat(openParentheses(written, node)) },
    {
      start: end,
      end,
      text: below
        .map(line => `\n${indentAt(source, statement.start)}${line}`)
        .join('')
    }
  ];
}

/** How many parentheses open before `inner` and close within `outer`, as in `(a.b.write).save()`. */
function openParentheses(inner: SyntaxNode, outer: SyntaxNode): number {
  let count = 0;
  for (let node = inner.parent; node && node !== outer; node = node.parent) {
    count += node.type === 'parenthesized_expression' ? 1 : 0;
  }
  return count;
}

export function toMagic(analysis: Analysis, access: DatasetAccess): CellEdit[] {
  const unfinished = access.segments
    .filter(({ finisher }) => !finisher)
    .map(segment => ({
      cell: segment.cell,
      node: statementOf(segment.node),
      segment
    }));
  const notes = new Map<Range, string[]>(
    unfinished.map(({ node, segment }) => [node, notesOn(access, segment)])
  );
  return [
    ...removeAll(unfinished, statement => notes.get(statement) ?? []),
    ...access.segments.flatMap(segment => {
      const target = targetOf(analysis, access, segment);
      return target
        ? inCell(
            segment.cell,
            rewriteFinished(analysis, access, segment, target)
          )
        : [];
    })
  ];
}
