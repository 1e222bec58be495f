import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './names';

const VALUE_DEFINITIONS = ['val_definition', 'var_definition'];
const SCOPES = [
  'block',
  'indented_block',
  'template_body',
  'function_definition',
  'class_definition',
  'lambda_expression',
  'case_clause',
  'for_expression'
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
  const path = declaration.children.filter(
    child => child.field === 'path' && child.named
  );
  const module = path.map(part => part.text).join('.');
  const at = (
    node: SyntaxNode,
    kind: NameUse['kind'],
    name = node.text
  ): NameUse => ({
    name,
    kind,
    node,
    start: node.start,
    end: node.end
  });
  const selectors = declaration.parts
    .filter(part => part.field !== 'path')
    .flatMap(part =>
      part.type === 'namespace_selectors' ? part.parts : [part]
    );
  const bound = (selectors.length > 0 ? selectors : path.slice(-1)).map(
    selector =>
      selector.type === 'namespace_wildcard'
        ? at(selector, 'star', module)
        : at(selector.child('alias') ?? selector, 'write')
  );
  return [...path.slice(0, 1).map(first => at(first, 'read')), ...bound];
}

/** The top-level names of Scala code. A name bound anywhere in a block counts as that block's own. */
export function scalaNames(root: SyntaxNode): NameUse[] {
  const bound = new Map<SyntaxNode, Set<string>>();
  const ordered: { use: NameUse; at: number }[] = [];
  for (const node of root.findAll('identifier', 'import_declaration')) {
    const { start, end, parent } = node;
    if (node.type === 'import_declaration') {
      const uses = importUses(node).filter(
        use => use.kind === 'read' || !node.closest(...SCOPES)
      );
      ordered.push(...uses.map(use => ({ use, at: start })));
      continue;
    }
    const isLabel =
      node.field === 'left' &&
      parent?.type === 'assignment_expression' &&
      parent.parent?.type === 'arguments';
    if (
      node.field === 'field' ||
      node.field === 'operator' ||
      isLabel ||
      node.closest('import_declaration')
    ) {
      continue;
    }
    const binder = binderOf(node);
    const ownsName =
      binder && node.field !== 'name' && SCOPES.includes(binder.type);
    const scope = ownsName ? binder : binder?.closest(...SCOPES);
    if (scope) {
      bound.set(scope, (bound.get(scope) ?? new Set<string>()).add(node.text));
    } else {
      const at =
        binder && VALUE_DEFINITIONS.includes(binder.type) ? binder.end : start;
      ordered.push({
        use: {
          name: node.text,
          kind: binder ? 'write' : 'read',
          node,
          start,
          end
        },
        at
      });
    }
  }

  const isLocal = ({ name, node }: NameUse): boolean => {
    let scope = node?.closest(...SCOPES);
    while (scope && !bound.get(scope)?.has(name)) {
      scope = scope.closest(...SCOPES);
    }
    return Boolean(scope);
  };
  return ordered
    .filter(({ use }) => use.kind !== 'read' || !isLocal(use))
    .sort((a, b) => a.at - b.at)
    .map(({ use }) => use);
}
