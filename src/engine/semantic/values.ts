import type { Place } from '../core/cell';
import { asCall, asMember } from '../syntax/calls';
import { stringValue } from '../syntax/literals';
import { asAssignment, withoutParentheses } from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import { importedDefinitions, memberDefinitions } from './definitions';
import type { Project } from './project';

/** Real code needs three or four steps; a definition in terms of itself would never end. */
const MAX_STEPS = 200;

/** The expressions that a function returns. */
export function resultsOf(definition: SyntaxNode): SyntaxNode[] {
  const body = definition.child('body');
  if (!body || !definition.closest('module')) {
    const last = body?.type.endsWith('block') ? body.parts.at(-1) : body;
    return last ? [last] : [];
  }
  return body
    .findAll('return_statement')
    .filter(
      statement => statement.closest('function_definition') === definition
    )
    .map(statement => statement.parts[0] ?? statement);
}

/** What the name being defined stands for: its value, its function's results, or else itself. */
function valuesOf(project: Project, name: Place): Place[] {
  const { cell, node } = name;
  const { parent } = node;
  const assignment = asAssignment(parent);
  const nodes =
    assignment?.target === node
      ? [assignment.value]
      : parent?.type === 'function_definition'
        ? resultsOf(parent)
        : [];
  if (nodes.length > 0) {
    return nodes.map(value => ({ cell, node: value }));
  }
  const imported = importedDefinitions(project, name);
  return imported.length > 0
    ? imported.flatMap(place => valuesOf(project, place))
    : [name];
}

function step(project: Project, { cell, node }: Place): Place[] {
  const callee = asCall(node)?.node.child('function');
  const place = { cell, node: callee ?? node };
  let definitions: Place[] = [];
  if (place.node.type === 'identifier') {
    const writes = project.variableAt(place).writesSeenBy(place);
    if (writes.some(({ use }) => !use.node)) {
      return [];
    }
    definitions =
      writes.length > 0
        ? writes.flatMap(({ cell, use }) =>
            use.node ? [{ cell, node: use.node }] : []
          )
        : importedDefinitions(project, place);
  } else if (asMember(place.node)) {
    definitions = memberDefinitions(project, place, callee !== undefined);
  }
  return definitions.flatMap(definition => valuesOf(project, definition));
}

/**
 * The expressions that an expression may stand for, through variables, constants
 * of classes and other files, and what functions return. One that cannot be
 * followed stands for itself.
 */
export function trace(project: Project, start: Place): Place[] {
  const found: Place[] = [];
  const pending = [start];
  for (
    let place = pending.pop(), steps = 0;
    place;
    place = pending.pop(), steps++
  ) {
    if (steps > MAX_STEPS) {
      return [start];
    }
    const inner = { cell: place.cell, node: withoutParentheses(place.node) };
    const next = step(project, inner);
    if (next.length > 0) {
      pending.push(...next);
    } else {
      found.push(inner);
    }
  }
  return found;
}

/** The text that an expression always has, with the literals that give it. */
export function traceString(
  project: Project,
  place: Place
): { value: string; literals: Place[] } | undefined {
  const literals = trace(project, place);
  const [value, ...others] = literals.map(({ node }) => stringValue(node));
  return value !== undefined && others.every(other => other === value)
    ? { value, literals }
    : undefined;
}

/** The value of a string literal, or of a variable that is given one and never anything else. */
export function constantString(
  project: Project,
  { cell, node }: Place
): string | undefined {
  let place = { cell, node: withoutParentheses(node) };
  for (
    let steps = 0;
    steps < MAX_STEPS && place.node.type === 'identifier';
    steps++
  ) {
    const variable = project.variableAt(place);
    const [write] = variable.writesSeenBy(place);
    const assignment = asAssignment(write?.use.node?.parent);
    if (
      variable.writes.length !== 1 ||
      !assignment ||
      write.use.conditional ||
      write.use.deferred
    ) {
      return undefined;
    }
    place = { cell: write.cell, node: withoutParentheses(assignment.value) };
  }
  return stringValue(place.node);
}
