import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { projectOf } from '../../../semantic/project';
import { asCall, asMember } from '../../../syntax/calls';
import { callsIn, indexOf } from '../../../syntax/cell-index';
import type { Code } from '../../../syntax/code';
import { importPath } from '../../../syntax/imports';
import { stringValue } from '../../../syntax/literals';
import type { SyntaxNode } from '../../../syntax/tree';
import { OLD_CLASS, OLD_FORMAT } from './names';
import { isOldPackage, lastName } from './options-class';

/** The places where a cell names the old API, other than to take a member of `DataSetOptions`. */
export interface Mentions {
  /** `DataSetOptions` as a value. */
  readonly classes: readonly SyntaxNode[];
  /** The package as a value, or on the way to another of its classes. */
  readonly packages: readonly SyntaxNode[];
  /** Import statements, and calls of py4j's `java_import`. */
  readonly imports: readonly SyntaxNode[];
  /** Strings that are the format's name and no more. */
  readonly formats: readonly SyntaxNode[];
  /** Strings that reach the old API by name: a class for `getattr`, or SQL's `USING`. */
  readonly indirect: readonly SyntaxNode[];
}

const IMPORTS = ['import_declaration', 'import_from_statement'];

function isInOldPackage(path: string | undefined): boolean {
  return `${path}.`.startsWith(`${OLD_FORMAT}.`);
}

function isReceiver(node: SyntaxNode): boolean {
  return asMember(node.parent ?? undefined)?.receiver === node;
}

function reachesByName(string: SyntaxNode): boolean {
  const call = asCall(string.parent?.parent);
  return call?.name === 'sql'
    ? string.text.toLowerCase().includes('using') &&
        string.text.includes(OLD_FORMAT)
    : ['getattr', 'forName', 'loadClass'].includes(call?.name ?? '') &&
        isInOldPackage(stringValue(string));
}

export function findMentions(code: Code): Mentions {
  const root = [OLD_FORMAT, OLD_CLASS].some(word => code.source.includes(word))
    ? code.tree?.root
    : undefined;
  const all = (...types: string[]): SyntaxNode[] =>
    root?.findAll(...types) ?? [];
  const strings = all('string', 'interpolated_string_expression');
  return {
    classes: all('identifier', 'attribute', 'field_expression').filter(
      node =>
        lastName(node) === OLD_CLASS &&
        !isReceiver(node) &&
        !['attribute', 'field', 'name'].includes(node.field ?? '') &&
        !node.closest(...IMPORTS)
    ),
    packages: all('attribute', 'field_expression').filter(
      node =>
        isOldPackage(node) &&
        !(
          isReceiver(node) &&
          node.parent &&
          lastName(node.parent) === OLD_CLASS
        )
    ),
    imports: [
      ...(root ? indexOf(code).imports : []).filter(node =>
        isInOldPackage(importPath(node))
      ),
      ...callsIn(code, ['java_import'])
        .filter(call => isInOldPackage(stringValue(call.arguments[1])))
        .map(call => call.node)
    ],
    formats: strings.filter(
      node => stringValue(node) === OLD_FORMAT && !reachesByName(node)
    ),
    indirect: strings.filter(reachesByName)
  };
}

/** By cell, the uses as a value of a name that a Scala import gives `DataSetOptions`. */
export function renamedUses(analysis: Analysis): Map<Cell, SyntaxNode[]> {
  const { variables } = projectOf(analysis).own;
  const names = analysis.cells
    .flatMap(({ code }) => code.memo(findMentions).imports)
    .flatMap(node => node.findAll('arrow_renamed_identifier'))
    .filter(selector => selector.child('name')?.text === OLD_CLASS)
    .flatMap(selector => selector.child('alias')?.text ?? []);
  const uses = new Map<Cell, SyntaxNode[]>();
  for (const {
    cell,
    use: { node }
  } of [...new Set(names)].flatMap(
    name => variables.global(name).occurrences
  )) {
    if (node && !isReceiver(node) && !node.closest(...IMPORTS)) {
      uses.set(cell, [...(uses.get(cell) ?? []), node]);
    }
  }
  return uses;
}
