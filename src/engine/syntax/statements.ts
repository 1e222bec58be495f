import { asCall } from './calls';
import { contains, type Range } from './text';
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

/** Calls that print or act, and return nothing to show. */
const SILENT_CALLS = [
  'print',
  'show',
  'printSchema',
  'createOrReplaceTempView',
  'registerTempTable'
];

/** Whether a Python cell that ended in this statement would show its value. */
export function isShown(statement: SyntaxNode | undefined): boolean {
  const expression =
    statement?.type === 'expression_statement' ? statement.parts[0] : undefined;
  return (
    expression !== undefined &&
    !expression.type.endsWith('assignment') &&
    !SILENT_CALLS.includes(asCall(expression)?.name ?? '')
  );
}

/** The statement that starts at an offset. */
export function statementAt(
  root: SyntaxNode,
  offset: number
): SyntaxNode | undefined {
  let found: SyntaxNode | undefined;
  for (
    let node: SyntaxNode | undefined = root;
    node;
    node = node.children.find(({ end }) => offset < end)
  ) {
    if (node.start === offset && BLOCKS.includes(node.parent?.type ?? '')) {
      found = node;
    }
  }
  return found;
}
