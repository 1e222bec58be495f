import type { Code } from '../syntax/code';
import { asAssignment } from '../syntax/statements';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './names';
import { pythonNames } from './python-names';

const SCALA_BLOCKS = ['block', 'indented_block', 'template_body'];
const SCALA_DEFINITIONS = [
  'val_definition',
  'var_definition',
  'function_definition'
];
const SCALA_FUNCTIONS = ['function_definition', 'lambda_expression'];
const SCALA_BRANCHES = [
  'if_expression',
  'while_expression',
  'for_expression',
  'try_expression',
  'case_clause',
  'block'
];
const SCALA_SCOPES = new Set([
  ...SCALA_BLOCKS,
  ...SCALA_FUNCTIONS,
  'class_definition',
  'case_clause',
  'for_expression'
]);
const PYTHON_SCOPES = new Set([
  'function_definition',
  'lambda',
  'class_definition'
]);

function identifiersIn(nodes: readonly (SyntaxNode | undefined)[]): string[] {
  return nodes.flatMap(
    node => node?.findAll('identifier').map(name => name.text) ?? []
  );
}

function parameterNames(scope: SyntaxNode): string[] {
  return scope.children
    .filter(child => child.field?.endsWith('parameters'))
    .flatMap(list => (list.type === 'identifier' ? [list] : list.parts))
    .map(parameter => identifiersIn([parameter])[0]);
}

/** The names that a Scala node binds for the code inside it. */
function scalaBindings(scope: SyntaxNode): string[] {
  if (SCALA_BLOCKS.includes(scope.type)) {
    return identifiersIn(
      scope.parts
        .filter(part => SCALA_DEFINITIONS.includes(part.type))
        .map(part => part.child('pattern') ?? part.child('name'))
    );
  }
  switch (scope.type) {
    case 'case_clause':
      return identifiersIn([scope.child('pattern')]);
    case 'for_expression':
      return identifiersIn(
        scope.findAll('enumerator').map(enumerator => enumerator.parts[0])
      );
    default:
      return parameterNames(scope);
  }
}

/** How an identifier binds its name, if it does. */
function scalaBinding({
  parent,
  field
}: SyntaxNode): 'defines' | 'assigns' | undefined {
  if (
    (field === 'pattern' || field === 'name') &&
    SCALA_DEFINITIONS.includes(parent?.type ?? '')
  ) {
    return 'defines';
  }
  return field === 'left' && asAssignment(parent) ? 'assigns' : undefined;
}

/** The uses of the names that `scope` binds; the root binds all that nothing inside it does. */
function scalaUses(scope: SyntaxNode): NameUse[] {
  const own = scope.parent && new Set(scalaBindings(scope));
  const ordered: { use: NameUse; at: number }[] = [];
  const pending = scope.children.map(node => ({
    node,
    hidden: [] as string[],
    deferred: false,
    conditional: false
  }));
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, hidden, deferred, conditional } = visit;
    const { type, text: name, start, end } = node;
    if (type !== 'identifier') {
      const inner = {
        hidden: SCALA_SCOPES.has(type)
          ? [...hidden, ...scalaBindings(node)]
          : hidden,
        deferred: deferred || SCALA_FUNCTIONS.includes(type),
        conditional: conditional || SCALA_BRANCHES.includes(type)
      };
      for (const child of node.children) {
        pending.push({ node: child, ...inner });
      }
    } else if (
      node.field !== 'field' &&
      (own?.has(name) ?? true) &&
      !hidden.includes(name)
    ) {
      const binding = scalaBinding(node);
      ordered.push({
        use: {
          name,
          kind: binding ? 'write' : 'read',
          node,
          start,
          end,
          deferred: deferred && binding !== 'defines',
          conditional
        },
        // A value is worked out before it is bound.
        at: binding && node.parent ? node.parent.end : start
      });
    }
  }
  return ordered.sort((a, b) => a.at - b.at).map(({ use }) => use);
}

/** The uses of a Python function's own variables. A parameter starts with a write of no value. */
function pythonUses(scope: SyntaxNode, code: Code): NameUse[] {
  const body = scope.child('body');
  const uses = body ? pythonNames(body, code) : [];
  const parameters = parameterNames(scope).map((name): NameUse => ({
    name,
    kind: 'write',
    start: scope.start,
    end: scope.start
  }));
  const bound = new Set(
    [...parameters, ...uses]
      .filter(use => use.kind === 'write')
      .map(use => use.name)
  );
  for (const use of uses) {
    if (use.node?.parent?.type === 'global_statement') {
      bound.delete(use.name);
    }
  }
  return [...parameters, ...uses].filter(use => bound.has(use.name));
}

export function isScope({ type }: SyntaxNode, { language }: Code): boolean {
  return (language === 'python' ? PYTHON_SCOPES : SCALA_SCOPES).has(type);
}

/** The uses of the variables that belong to a function, class or block, in the order in which they run. */
export function namesOfScope(scope: SyntaxNode, code: Code): NameUse[] {
  return code.language === 'python'
    ? pythonUses(scope, code)
    : scalaUses(scope);
}
