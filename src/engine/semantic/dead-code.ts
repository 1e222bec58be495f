import type { Analysis } from '../core/analysis';
import type { Place } from '../core/cell';
import { asCall, asMember } from '../syntax/calls';
import {
  assignedName,
  statementOf,
  withParentheses
} from '../syntax/statements';
import { contains } from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';
import { projectOf } from './project';

/** Aliases of aliases go no deeper in real code. */
const MAX_DEPTH = 8;

const BY_NAME = ['eval(', 'exec(', 'globals(', 'locals(', 'vars('];

function cellsThatReadByName({ cells }: Analysis): Analysis['cells'] {
  return cells.filter(cell => cell.mentions(...BY_NAME));
}

/** Whether code that we cannot follow may read the variable: another file, `object.name`, `nonlocal` or `eval`. */
function isExposed(analysis: Analysis, { cell, node }: Place): boolean {
  const definition = node.parent ?? node;
  const owner = definition.closest(
    'function_definition',
    'class_definition',
    'template_body',
    'ERROR'
  );
  return (
    (owner
      ? owner.type !== 'function_definition'
      : analysis.source.file !== undefined) ||
    cell.mentions('nonlocal') ||
    analysis
      .memo(cellsThatReadByName)
      .some(other => other.mentions(`'${node.text}'`, `"${node.text}"`))
  );
}

/** The name of the function that does nothing but return the expression. */
function returningFunction(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent, field } = expression;
  const isResult =
    parent?.type === 'return_statement' ||
    field === 'body' ||
    (parent?.field === 'body' &&
      !parent.closest('module') &&
      parent.parts.at(-1) === expression);
  const definition = isResult
    ? expression.closest('function_definition')
    : null;
  const statements = definition?.child('body')?.parts ?? [];
  const isPlain =
    definition?.parent?.type !== 'decorated_definition' &&
    (field === 'body' ||
      statements.length === 1 ||
      (statements.length === 2 &&
        statements[0]
          .findAll('identifier')
          .some(({ text }) => text === expression.text) &&
        statements[0].findAll('call', 'call_expression').length === 0));
  return isPlain ? definition?.child('name') : undefined;
}

function follow(
  analysis: Analysis,
  { cell, node }: Place,
  depth: number
): Place[] | undefined {
  const expression = withParentheses(node);
  const name = assignedName(expression) ?? returningFunction(expression);
  const definition = name && { cell, node: name };
  if (!definition || depth > MAX_DEPTH || isExposed(analysis, definition)) {
    return undefined;
  }
  const statement = statementOf(definition.node);
  if (statement !== name.parent && statement.type !== 'expression_statement') {
    return undefined;
  }
  const statements = [{ cell, node: statement }];
  for (const { cell, use } of projectOf(analysis)
    .variableAt(definition)
    .readersOf(definition)) {
    const more =
      use.node &&
      follow(
        analysis,
        { cell, node: passedOn(use.node, statement) },
        depth + 1
      );
    if (!more) {
      return undefined;
    }
    statements.push(...more);
  }
  return statements;
}

/** What a use of a name makes of it with no effect of its own: a call of our function, or a class in a package. */
function passedOn(name: SyntaxNode, definition: SyntaxNode): SyntaxNode {
  const { parent } = name;
  const call =
    definition.type === 'function_definition' ? asCall(parent) : undefined;
  if (
    call?.nameNode === name &&
    call.argumentList.findAll('call', 'call_expression').length === 0
  ) {
    return call.node;
  }
  return parent && asMember(parent) ? parent : name;
}

/**
 * The statements that only pass an expression's value on, through variables and
 * one-line helpers. Undefined if anything else may read it.
 */
export function deadStatements(
  analysis: Analysis,
  expression: Place
): Place[] | undefined {
  const statements = follow(analysis, expression, 0);
  return statements?.filter(
    ({ cell, node }) =>
      !statements.some(
        other =>
          other.cell === cell &&
          other.node !== node &&
          contains(other.node, node)
      )
  );
}
