import { asCall } from '../syntax/calls';
import type { Code } from '../syntax/code';
import type { SyntaxNode } from '../syntax/tree';
import { CONSUMERS } from './known-names';
import { magicNames } from './magic-names';
import type { NameUse } from './name-use';
import { textNames } from './text-names';

interface Scope {
  readonly kind: 'module' | 'function' | 'class' | 'comprehension';
  readonly parent?: Scope;
  readonly deferred: boolean;
  readonly bound: Set<string>;
  readonly globals: Set<string>;
}

/** A node to visit, and what a name in it would be. */
interface Visit {
  readonly node: SyntaxNode;
  readonly scope: Scope;
  readonly kind: NameUse['kind'];
  readonly conditional: boolean;
  readonly value?: string;
}

const BRANCHES = new Set([
  'if_statement',
  'for_statement',
  'while_statement',
  'try_statement',
  'match_statement',
  'conditional_expression',
  'boolean_operator'
]);
const LITERALS = new Set([
  'integer',
  'float',
  'true',
  'false',
  'none',
  'string'
]);

function newScope(
  kind: Scope['kind'],
  parent?: Scope,
  lazy = kind === 'function'
): Scope {
  return {
    kind,
    parent,
    deferred: lazy || (parent?.deferred ?? false),
    bound: new Set(),
    globals: new Set()
  };
}

const SAME: Partial<Visit> = {};

/** Visits of those of `nodes` that exist, otherwise like `from`. */
function visits(
  from: Visit,
  nodes: readonly (SyntaxNode | undefined)[],
  changes: Partial<Visit> = SAME
): Visit[] {
  // No object spread: this runs for every node, and it would double the walk's time.
  const {
    scope = from.scope,
    kind = from.kind,
    conditional = from.conditional,
    value
  } = changes;
  const found: Visit[] = [];
  for (const node of nodes) {
    if (node) {
      found.push({ node, scope, kind, conditional, value });
    }
  }
  return found;
}

function assignment(visit: Visit): Visit[] {
  const { node } = visit;
  const right = node.child('right');
  const isLiteral =
    right &&
    LITERALS.has(right.type) &&
    right.findAll('interpolation').length === 0;
  const value =
    isLiteral && node.child('left')?.type === 'identifier'
      ? `= ${right.text}`
      : undefined;
  return [
    ...visits(visit, [right, node.child('type')], { kind: 'read' }),
    // `x: int` binds nothing, but a rename must still reach it.
    ...visits(visit, [node.child('left')], {
      kind: right ? 'write' : 'declare',
      value
    })
  ];
}

function definition(visit: Visit): Visit[] {
  const { node } = visit;
  const inner = newScope(
    node.type === 'class_definition' ? 'class' : 'function',
    visit.scope
  );
  const parameters = (node.child('parameters')?.parts ?? []).flatMap(
    parameter => {
      const outside = [parameter.child('type'), parameter.child('value')];
      const target = outside.some(Boolean) ? parameter.parts[0] : parameter;
      return [
        ...visits(visit, outside),
        ...visits(visit, [target], { scope: inner, kind: 'write' })
      ];
    }
  );
  return [
    ...parameters,
    ...visits(visit, [node.child('superclasses'), node.child('return_type')]),
    ...visits(visit, [node.child('body')], { scope: inner }),
    ...visits(visit, [node.child('name')], { kind: 'write' })
  ];
}

function comprehension(visit: Visit): Visit[] {
  const { node } = visit;
  const scope = newScope(
    'comprehension',
    visit.scope,
    node.type === 'generator_expression' &&
      !CONSUMERS.includes(asCall(node.parent)?.name ?? '')
  );
  const first = node.parts.find(part => part.type === 'for_in_clause');
  return [
    ...visits(
      visit,
      first?.children.filter(child => child.field === 'right') ?? []
    ),
    ...visits(visit, [first?.child('left')], { scope, kind: 'write' }),
    ...visits(
      visit,
      node.parts.filter(part => part !== first),
      { scope }
    )
  ];
}

function imports(visit: Visit): Visit[] {
  const module = visit.node.child('module_name');
  return visit.node.parts.flatMap(part => {
    if (part.type === 'wildcard_import') {
      return visits(visit, [module], { kind: 'star' });
    }
    if (part.field !== 'name') {
      return [];
    }
    const alias = part.child('alias');
    const target = alias ?? part.parts[0];
    const imported = (alias && part.child('name')) || target;
    const value = `import ${module ? `${module.text}.` : ''}${imported?.text}`;
    return visits(visit, [target], { kind: 'write', value });
  });
}

function pattern(visit: Visit): Visit[] {
  return visit.node
    .findAll('dotted_name', 'splat_pattern', 'as_pattern')
    .flatMap(node => {
      const { parts } = node;
      const reads =
        node.type === 'dotted_name' &&
        (parts.length > 1 || node.parent?.type === 'class_pattern');
      return visits(
        visit,
        [node.type === 'as_pattern' ? parts.at(-1) : parts[0]],
        { kind: reads ? 'read' : 'write' }
      );
    });
}

/** What to visit under a node, in the order in which Python evaluates it. */
function expand(visit: Visit): Visit[] {
  const { node, scope } = visit;
  switch (node.type) {
    case 'attribute':
      return visits(visit, [node.child('object')], { kind: 'read' });
    case 'string':
      return visits(
        visit,
        node.children.filter(({ type }) => type === 'interpolation')
      );
    case 'subscript':
      return visits(visit, node.parts, { kind: 'read' });
    case 'keyword_argument':
      return visits(visit, [node.child('value')]);
    case 'assignment':
      return assignment(visit);
    case 'augmented_assignment':
      return [
        ...visits(visit, node.parts),
        ...visits(
          visit,
          [node.child('left')].filter(left => left?.type === 'identifier'),
          { kind: 'write' }
        )
      ];
    case 'named_expression': {
      let outer = scope;
      while (outer.kind === 'comprehension' && outer.parent) {
        outer = outer.parent;
      }
      return [
        ...visits(visit, [node.child('value')]),
        ...visits(visit, [node.child('name')], {
          kind: 'write',
          scope: outer,
          conditional: true
        })
      ];
    }
    case 'for_statement':
    case 'for_in_clause':
      return [
        ...visits(
          visit,
          node.parts.filter(part => part.field === 'right')
        ),
        ...visits(visit, [node.child('left')], {
          kind: 'write',
          conditional: true
        }),
        ...visits(visit, [node.child('body'), node.child('alternative')], {
          conditional: true
        })
      ];
    case 'as_pattern_target':
      return visits(visit, node.parts, { kind: 'write' });
    case 'delete_statement':
      return visits(visit, node.parts, { kind: 'delete' });
    case 'global_statement':
      return visits(visit, node.parts, { kind: 'declare' });
    case 'nonlocal_statement':
    case 'future_import_statement':
      return [];
    case 'function_definition':
    case 'class_definition':
    case 'lambda':
      return definition(visit);
    case 'list_comprehension':
    case 'set_comprehension':
    case 'dictionary_comprehension':
    case 'generator_expression':
      return comprehension(visit);
    case 'import_statement':
    case 'import_from_statement':
      return imports(visit);
    case 'case_pattern':
      return pattern(visit);
    case 'except_clause': {
      // Python 2 writes `except Error, name`.
      const [, name] = node.parts.filter(part => part.field === 'value');
      return node.parts.flatMap(part =>
        visits(visit, [part], part === name ? { kind: 'write' } : {})
      );
    }
    default:
      return visits(
        visit,
        node.parts,
        BRANCHES.has(node.type) ? { conditional: true } : undefined
      );
  }
}

function isGlobal(name: string, start: Scope): boolean {
  for (let scope = start; scope.parent; scope = scope.parent) {
    if (scope.globals.has(name)) {
      return true;
    }
    if (scope.bound.has(name) && (scope === start || scope.kind !== 'class')) {
      return false;
    }
  }
  return true;
}

export function pythonNames(root: SyntaxNode, code: Code): NameUse[] {
  const magics = new Map(code.lineMagics.map(magic => [magic.start, magic]));
  const inStrings = new Map<number, NameUse[]>();
  for (const use of textNames(root, code)) {
    inStrings.set(use.start, [...(inStrings.get(use.start) ?? []), use]);
  }
  const found: { use: NameUse; scope: Scope }[] = [];
  const pending: Visit[] = [
    { node: root, scope: newScope('module'), kind: 'read', conditional: false }
  ];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, scope, kind, conditional, value } = visit;
    const { start, end } = node;
    const { deferred } = scope;
    for (const use of (node.type === 'string' && inStrings.get(start)) || []) {
      found.push({ use, scope });
    }
    const magic = node.type === 'integer' ? magics.get(start) : undefined;
    if (magic) {
      for (const use of magicNames(magic, code.source)) {
        found.push({ use: { ...use, deferred, conditional }, scope });
      }
    } else if (node.type === 'identifier' || kind === 'star') {
      const name = node.text;
      if (node.parent?.type === 'global_statement') {
        scope.globals.add(name);
      } else if (kind !== 'read') {
        scope.bound.add(name);
      }
      // A class body reads a global until it binds the name itself.
      const resolvesIn =
        kind === 'read' && scope.kind === 'class' && !scope.bound.has(name)
          ? scope.parent
          : scope;
      found.push({
        use: { name, kind, node, start, end, deferred, conditional, value },
        scope: resolvesIn ?? scope
      });
    } else {
      for (const next of expand(visit).reverse()) {
        pending.push(next);
      }
    }
  }
  return found
    .filter(({ use, scope }) => isGlobal(use.name, scope))
    .map(({ use }) => use);
}
