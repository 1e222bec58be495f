import type { Code } from '../syntax/code';
import { append } from '../syntax/collections';
import { importPath, importSelectors } from '../syntax/imports';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './name-use';

const VALUE_DEFINITIONS = ['val_definition', 'var_definition'];
export const SCALA_SCOPES = [
  'block',
  'indented_block',
  'template_body',
  'function_definition',
  'class_definition',
  'lambda_expression',
  'case_clause',
  'for_expression'
];
const FUNCTIONS = ['function_definition', 'lambda_expression'];
const BRANCHES = [
  'if_expression',
  'while_expression',
  'for_expression',
  'try_expression',
  'case_clause',
  'block'
];
const PATTERNS = [
  'tuple_pattern',
  'case_class_pattern',
  'typed_pattern',
  'identifiers',
  'infix_pattern',
  'capture_pattern'
];

/** The node that binds this identifier, if it is being bound. */
function binderOf(identifier: SyntaxNode): SyntaxNode | null {
  let node = identifier;
  while (node.parent && PATTERNS.includes(node.parent.type)) {
    node = node.parent;
  }
  const binds =
    node.field === 'pattern' ||
    node.field === 'name' ||
    node.field === 'parameters' ||
    (node.parent?.type === 'enumerator' && node.parent.parts[0] === node);
  return binds ? node.parent : null;
}

function importUses(declaration: SyntaxNode): NameUse[] {
  const path = declaration.parts.filter(part => part.field === 'path');
  const module = importPath(declaration);
  const at = (
    node: SyntaxNode,
    kind: NameUse['kind'],
    name = node.text,
    value?: string
  ): NameUse => ({
    name,
    kind,
    node,
    start: node.start,
    end: node.end,
    value
  });
  const bound = importSelectors(declaration).map(selector => {
    const imported = selector.child('name') ?? selector;
    const alias = selector.child('alias') ?? selector;
    return selector.type === 'namespace_wildcard'
      ? at(selector, 'star', module)
      : at(alias, 'write', alias.text, `import ${module}.${imported.text}`);
  });
  return [
    ...path.slice(0, 1).map(first => at(first, 'read')),
    ...(bound.length > 0
      ? bound
      : path
          .slice(-1)
          .map(last => at(last, 'write', last.text, `import ${module}`)))
  ];
}

/** Whether the identifier is a variable, and no member, operator or argument's label. */
function isVariable({ field, parent }: SyntaxNode): boolean {
  const isLabel =
    field === 'left' &&
    parent?.type === 'assignment_expression' &&
    parent.parent?.type === 'arguments';
  return field !== 'field' && field !== 'operator' && !isLabel;
}

interface Found {
  readonly use: NameUse;
  /** When it happens: a value is worked out before it is bound. */
  readonly at: number;
  /** Set where the use makes the variable: the scope that it then belongs to. */
  readonly definesIn?: SyntaxNode;
}

function findUses(root: SyntaxNode): Found[] {
  const scopeAround = (node: SyntaxNode): SyntaxNode =>
    node.closest(...SCALA_SCOPES) ?? root;
  let importEnd = 0;
  return root
    .findAll('identifier', 'import_declaration')
    .flatMap((node): Found | Found[] => {
      const { text: name, start, end, parent } = node;
      if (node.type === 'import_declaration') {
        importEnd = end;
        return importUses(node).map(use => ({
          use,
          at: start,
          definesIn: use.kind === 'read' ? undefined : scopeAround(node)
        }));
      }
      if (start < importEnd || !isVariable(node)) {
        return [];
      }
      const binder = binderOf(node);
      const ownsName =
        binder && node.field !== 'name' && SCALA_SCOPES.includes(binder.type);
      const assigns =
        node.field === 'left' && parent?.type === 'assignment_expression';
      const statement = assigns
        ? parent
        : VALUE_DEFINITIONS.includes(binder?.type ?? '')
          ? binder
          : null;
      return {
        use: {
          name,
          kind: binder || assigns ? 'write' : 'read',
          node,
          start,
          end
        },
        at: statement?.end ?? start,
        definesIn: binder
          ? ownsName
            ? binder
            : scopeAround(binder)
          : undefined
      };
    });
}

function groupByScope({ tree }: Code): Map<SyntaxNode, NameUse[]> {
  const found = tree ? findUses(tree.root).sort((a, b) => a.at - b.at) : [];
  const bound = new Map<SyntaxNode, Set<string>>();
  for (const { use, definesIn } of found) {
    if (definesIn) {
      bound.set(
        definesIn,
        (bound.get(definesIn) ?? new Set<string>()).add(use.name)
      );
    }
  }
  const byScope = new Map<SyntaxNode, NameUse[]>();
  for (const { use, definesIn } of found) {
    let scope = definesIn ?? use.node!;
    let deferred = false;
    let conditional = false;
    for (
      ;
      scope.parent && !bound.get(scope)?.has(use.name);
      scope = scope.parent
    ) {
      deferred ||= FUNCTIONS.includes(scope.type);
      conditional ||= BRANCHES.includes(scope.type);
    }
    append(byScope, scope, { ...use, deferred, conditional });
  }
  return byScope;
}

/**
 * The uses of the variables that belong to a scope, in the order in which they run. A name
 * that is bound anywhere in a block counts as that block's own, and the root has all others.
 */
export function scalaNames(scope: SyntaxNode, code: Code): readonly NameUse[] {
  return code.memo(groupByScope).get(scope) ?? [];
}
