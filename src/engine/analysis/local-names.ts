import type { Code } from '../syntax/code';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './names';
import { pythonNames } from './python-names';

const SCALA_BLOCKS = ['block', 'indented_block', 'template_body'];
const SCALA_DEFINITIONS = [
  'val_definition',
  'var_definition',
  'function_definition'
];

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

export function isScalaScope({ type }: SyntaxNode): boolean {
  return (
    SCALA_BLOCKS.includes(type) ||
    [
      'function_definition',
      'class_definition',
      'lambda_expression',
      'case_clause',
      'for_expression'
    ].includes(type)
  );
}

/** The uses of the names that `scope` binds; the root binds all that nothing inside it does. */
function scalaUses(scope: SyntaxNode): NameUse[] {
  const own = scope.parent && new Set(scalaBindings(scope));
  const ordered: { use: NameUse; at: number }[] = [];
  const pending = [
    { node: scope, hidden: [] as string[], deferred: false, branch: false }
  ];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, hidden, deferred, branch } = visit;
    const { parent, field, start, end } = node;
    if (node.type === 'identifier' && parent) {
      const name = node.text;
      const defines =
        (field === 'pattern' || field === 'name') &&
        SCALA_DEFINITIONS.includes(parent.type);
      const assigns =
        field === 'left' &&
        parent.type === 'assignment_expression' &&
        parent.parent?.type !== 'arguments';
      if (
        field !== 'field' &&
        (own?.has(name) ?? true) &&
        !hidden.includes(name)
      ) {
        const kind = defines || assigns ? 'write' : 'read';
        ordered.push({
          use: {
            name,
            kind,
            node,
            start,
            end,
            deferred: deferred && !defines,
            conditional: branch
          },
          at: kind === 'write' ? parent.end : start
        });
      }
      continue;
    }
    const inner = {
      hidden:
        node !== scope && isScalaScope(node)
          ? [...hidden, ...scalaBindings(node)]
          : hidden,
      deferred:
        deferred ||
        (node !== scope &&
          ['function_definition', 'lambda_expression'].includes(node.type)),
      branch:
        branch ||
        (node !== scope &&
          ((isScalaScope(node) && node.type !== 'function_definition') ||
            ['if_expression', 'while_expression'].includes(node.type)))
    };
    for (const child of node.children) {
      pending.push({ ...inner, node: child });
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

export function isPythonScope({ type }: SyntaxNode): boolean {
  return ['function_definition', 'lambda', 'class_definition'].includes(type);
}

/** The uses of the variables that belong to a function, class or block, in the order in which they run. */
export function localNames(scope: SyntaxNode, code: Code): NameUse[] {
  return code.language === 'python'
    ? pythonUses(scope, code)
    : scalaUses(scope);
}
