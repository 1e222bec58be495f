import type { SyntaxNode } from './tree';

/** The dotted path of a Scala import, or the module of Python's `from … import`. */
export function importPath(declaration: SyntaxNode): string {
  return (
    declaration.child('module_name')?.text ??
    declaration.parts
      .filter(part => part.field === 'path')
      .map(part => part.text)
      .join('.')
  );
}

/** What follows the path: names, renamings and wildcards. */
export function importSelectors(declaration: SyntaxNode): SyntaxNode[] {
  return declaration.parts
    .filter(part => part.field !== 'path' && part.field !== 'module_name')
    .flatMap(part =>
      part.type === 'namespace_selectors' ? part.parts : [part]
    );
}
