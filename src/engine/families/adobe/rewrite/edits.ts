import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import type { Cell, Place } from '../../../core/cell';
import { insert, replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { removeStatements } from '../../../core/statement-edits';
import { asMember } from '../../../syntax/calls';
import { importPath, importSelectors } from '../../../syntax/imports';
import {
  contains,
  indentAt,
  lineEnd,
  type Range,
  type TextEdit
} from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { NEW_CLASS, NEW_CLASS_PATH, OLD_FORMAT } from '../old-api/names';

export function inCell(cell: Cell, edits: readonly TextEdit[]): CellEdit[] {
  return edits.map(edit => ({ ...edit, cellId: cell.id }));
}

/** Removes statements of any cells, leaving their comments and any `notes`. */
export function removeAll(
  statements: readonly Place[],
  notes?: (statement: Range) => readonly string[]
): CellEdit[] {
  return [...new Set(statements.map(({ cell }) => cell))].flatMap(cell =>
    removeStatements(
      cell,
      statements.filter(place => place.cell === cell).map(({ node }) => node),
      notes
    )
  );
}

/** Code that has no place in the new form stays, as a comment. */
export function keepAsComment(cell: Cell, code: string): string[] {
  const mark = cell.language === 'python' ? '#' : '//';
  return `No equivalent: .${code}`
    .split('\n')
    .map(line => `${mark} ${line.trim()}`);
}

function importsNewClass(declaration: SyntaxNode): boolean {
  const path = importPath(declaration);
  return (
    (path === NEW_CLASS_PATH && declaration.parts.at(-1)?.field === 'path') ||
    (path === CONNECTOR_FORMAT &&
      importSelectors(declaration).some(
        ({ text }) => text === '_' || text === NEW_CLASS
      ))
  );
}

/** Imports `QSOption` for its use in a Scala file: beside the old import, or else after the last. */
export function importNewClass({ cell, node }: Place): CellEdit[] {
  const { source, root } = cell;
  const visible = (root?.findAll('import_declaration') ?? []).filter(
    ({ parent, end }) => parent && contains(parent, node) && end <= node.start
  );
  if (visible.some(importsNewClass)) {
    return [];
  }
  const line = `import ${NEW_CLASS_PATH}`;
  const above =
    visible.findLast(({ text }) => text.includes(OLD_FORMAT)) ??
    visible.findLast(({ parent }) => parent === root) ??
    root?.parts.findLast(
      part => part.type === 'package_clause' && part.end <= node.start
    );
  if (!above) {
    const start = root?.parts[0]?.start ?? 0;
    return [insert(cell, start, `${line}\n\n`)];
  }
  const start = lineEnd(source, above.end);
  const gap =
    above.type === 'package_clause'
      ? '\n\n'
      : `\n${indentAt(source, above.start)}`;
  return [insert(cell, start, gap + line)];
}

/** The edits that make a full path, or the old format's literal, name the new connector. */
export function pointAtNewConnector({ cell, node }: Place): CellEdit[] {
  const member = asMember(node);
  const packageName = asMember(member?.receiver)?.nameNode;
  if (member && packageName) {
    return [
      replace(
        cell,
        packageName,
        CONNECTOR_FORMAT.slice(CONNECTOR_FORMAT.lastIndexOf('.') + 1)
      ),
      replace(cell, member.nameNode, NEW_CLASS)
    ];
  }
  const text = node.text.includes(OLD_FORMAT)
    ? node.text.replace(OLD_FORMAT, CONNECTOR_FORMAT)
    : `"${CONNECTOR_FORMAT}"`;
  return [replace(cell, node, text)];
}
