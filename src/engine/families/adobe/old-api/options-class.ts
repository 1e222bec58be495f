import type { Place } from '../../../core/cell';
import type { Project } from '../../../semantic/project';
import { trace } from '../../../semantic/values';
import { asMember } from '../../../syntax/calls';
import type { SyntaxNode } from '../../../syntax/tree';
import { NEW_CLASS, OLD_CLASS, OLD_FORMAT } from './names';

/** An expression that stands for `DataSetOptions` or `QSOption`. */
export interface Alias {
  readonly node: SyntaxNode;
  /** Where it gets `DataSetOptions` from; empty if it is `QSOption` already. */
  readonly oldOrigins: readonly Place[];
}

/** The `c` of `a.b.c`, or of `c`. */
export function lastName(node: SyntaxNode): string | undefined {
  return node.type === 'identifier' ? node.text : asMember(node)?.nameNode.text;
}

/** Whether the expression ends in `com.adobe.platform.dataset`. */
export function isOldPackage(node: SyntaxNode | undefined): boolean {
  let rest = node;
  return OLD_FORMAT.split('.')
    .reverse()
    .every(part => {
      const matches = rest && lastName(rest) === part;
      rest = asMember(rest)?.receiver;
      return matches;
    });
}

/** The name of a class before an import renamed it. */
function className(
  project: Project,
  { cell, node }: Place
): string | undefined {
  const name = lastName(node);
  if (cell.language === 'python') {
    return node.parent?.type === 'aliased_import'
      ? node.parent.child('name')?.text
      : name;
  }
  if (name === OLD_CLASS || name === NEW_CLASS || node.type !== 'identifier') {
    return name;
  }
  const [first] = project.variableAt({ cell, node }).occurrences;
  const renaming =
    first?.use.node?.field === 'alias' ? first.use.node : undefined;
  return renaming?.parent?.child('name')?.text;
}

export function asAlias(project: Project, place: Place): Alias | undefined {
  const origins = trace(project, place);
  const names = origins.map(origin => className(project, origin));
  return names.every(name => name === OLD_CLASS || name === NEW_CLASS)
    ? {
        node: place.node,
        oldOrigins: origins.filter((_, index) => names[index] === OLD_CLASS)
      }
    : undefined;
}

/** Whether the origin spells out the class's package, so that it can be pointed at the new class. */
export function isFullPath({ node }: Place): boolean {
  return isOldPackage(asMember(node)?.receiver);
}
