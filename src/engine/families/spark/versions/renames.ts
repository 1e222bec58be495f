/** Reads a table of names that are gone, and reports their uses. */
import type { Analysis } from '../../../core/analysis';
import type { Cell, Place } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Report } from '../../../core/rule';
import { importedPath } from '../../../semantic/name-use';
import { projectOf } from '../../../semantic/project';
import { refersTo, starImports } from '../../../semantic/qualified-names';
import { asCall, asMember } from '../../../syntax/calls';
import { importPath, importSelectors } from '../../../syntax/imports';
import { asAssignment } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { isTaken } from './classes';
import { at, manual, review, safe } from './reports';

interface Row {
  /** Its new name. Without one, the finding is manual. */
  readonly to?: string;
  /** What differs, which makes a rename review; or else what to do. */
  readonly note?: string;
  /** The Spark that lost it, if the oldest target still has it. */
  readonly since?: number;
}

/** A module, class or function. */
export interface PathRow extends Row {
  readonly path: string;
  /** `to` stands for the whole path, and needs no import. */
  readonly whole?: boolean;
  /** Only a call of it is gone, so its import may stay. */
  readonly called?: boolean;
}

export interface MemberRow extends Row {
  readonly name: string;
  readonly on: (analysis: Analysis, receiver: Place) => boolean;
  /** How many arguments, all by position, mean the same under the new name. */
  readonly plain?: number;
  /** Only the form without arguments is gone, and `to` is no method. */
  readonly attribute?: boolean;
  /** Rows are for Python alone unless they say so. */
  readonly scalaToo?: boolean;
}

export type RenameRow = PathRow | MemberRow;

export function oldName(row: RenameRow): string {
  return 'path' in row
    ? row.path.slice(row.path.lastIndexOf('.') + 1)
    : row.name;
}

function report(row: RenameRow, place: Place, edits?: CellEdit[]): Report {
  const { to, note } = row;
  const gone = `\`${'path' in row ? row.path : `.${row.name}`}\` is gone.`;
  if (!to || !edits) {
    return manual(
      at(place),
      `${gone} ${to ? `Use \`${to}\` in its place.` : note}`
    );
  }
  const message = `${gone} It is now \`${to}\`.`;
  return note
    ? review(at(place), `${message} ${note}`, ...edits)
    : safe(at(place), message, ...edits);
}

/** Scala's `labels.map(metrics.recall)` means the method that takes a label. */
function isMapped({ parent }: SyntaxNode): boolean {
  return parent?.type === 'arguments' && asCall(parent.parent)?.name === 'map';
}

function* checkMember(analysis: Analysis, row: MemberRow): Iterable<Report> {
  const { to = '', plain = Infinity, attribute } = row;
  const members = analysis
    .cellsWith(row.name)
    .filter(
      cell =>
        (cell.language === 'python' || row.scalaToo) &&
        cell.mentions(`.${row.name}`)
    )
    .flatMap(cell =>
      cell.members(row.name).map(member => ({ cell, ...member }))
    );
  for (const { cell, node, receiver, nameNode } of members) {
    const call = node.field === 'function' ? asCall(node.parent) : undefined;
    const count = call ? call.argumentList.parts.length : 0;
    if (
      (cell.language === 'python' && to && !call) ||
      (attribute && (count > 0 || (!call && isMapped(node)))) ||
      !row.on(analysis, { cell, node: receiver })
    ) {
      continue;
    }
    const isPlain =
      plain === Infinity || (count <= plain && !call?.keywords.size);
    const end = attribute && call ? call.node.end : nameNode.end;
    const edits = [replace(cell, { start: nameNode.start, end }, to)];
    yield report(row, { cell, node: nameNode }, isPlain ? edits : undefined);
  }
}

function identifiers(analysis: Analysis, name: string): Place[] {
  return analysis
    .cellsWith(name)
    .flatMap(cell =>
      (cell.root?.findAll('identifier', 'type_identifier') ?? [])
        .filter(
          node =>
            node.text === name &&
            !(node.field === 'name' && node.parent?.type === 'keyword_argument')
        )
        .map(node => ({ cell, node }))
    );
}

const IMPORTS = [
  'import_statement',
  'import_from_statement',
  'import_declaration'
];

/** The path that an import has spelled by the end of this name, and the selector that the name is part of. */
function inImport(
  node: SyntaxNode
): { path: string; selector?: SyntaxNode } | undefined {
  const statement = node.closest(...IMPORTS);
  if (!statement) {
    return undefined;
  }
  const selector = importSelectors(statement).find(
    ({ start, end }) => start <= node.start && node.end <= end
  );
  if (selector && statement.type !== 'import_statement') {
    const path =
      node.field === 'alias' ? '' : `${importPath(statement)}.${node.text}`;
    return { path, selector };
  }
  const { start } = selector ?? statement.parts[0];
  return {
    path: statement.text.slice(
      start - statement.start,
      node.end - statement.start
    )
  };
}

/** Renames a selector, or drops it where its import has the new name too. */
function renameSelector(
  cell: Cell,
  node: SyntaxNode,
  selector: SyntaxNode,
  to: string
): CellEdit {
  const selectors = importSelectors(node.closest(...IMPORTS)!);
  const index = selectors.indexOf(selector);
  if (
    selector.text !== node.text ||
    to === node.text ||
    !selectors.some(({ text }) => text === to)
  ) {
    return replace(cell, node, to);
  }
  const range =
    index > 0
      ? { start: selectors[index - 1].end, end: selector.end }
      : { start: selector.start, end: selectors[1].start };
  return replace(cell, range, '');
}

/** A function's own variable merely shares the name. */
function isLocal(analysis: Analysis, name: Place, path: string): boolean {
  const project = projectOf(analysis);
  const variable = project.variableAt(name);
  return (
    variable !== project.own.variables.global(name.node.text) &&
    !variable.writes.some(({ use }) => importedPath(use) === path)
  );
}

/** As in `np.float = float`, which brings the name back. */
function isRestored(analysis: Analysis, name: string, path: string): boolean {
  return analysis
    .members(name)
    .some(
      member =>
        asAssignment(member.node.parent)?.target === member.node &&
        refersTo(analysis, member, path)
    );
}

function* checkPath(analysis: Analysis, row: PathRow): Iterable<Report> {
  const { path, to = '', whole, called } = row;
  const name = oldName(row);
  const module = path.slice(0, -name.length - 1);
  const [newName] = to.split('.');
  if (isRestored(analysis, name, path)) {
    return;
  }
  const { variables } = projectOf(analysis).own;
  // A bare name changes together with its import, so they are one finding.
  const bare: Place[] = [];
  const edits: CellEdit[] = [];
  let isBound =
    name !== to &&
    starImports(analysis).some(({ use }) => use.name === module) &&
    variables.global(name).writes.length === 0;
  for (const { cell, node } of identifiers(analysis, name)) {
    const imported = inImport(node);
    const member = asMember(node.parent);
    if (
      called &&
      !imported &&
      (member?.nameNode === node ? member.node : node).field !== 'function'
    ) {
      continue;
    }
    if (imported?.path === path) {
      const { selector } = imported;
      const edit = selector
        ? renameSelector(cell, node, selector, newName)
        : replace(cell, node, newName);
      const binds = selector
        ? selector.text === name
        : cell.language === 'scala' && node === node.parent?.parts.at(-1);
      isBound ||= binds;
      if (called) {
        continue;
      } else if (binds) {
        bare.push({ cell, node });
        edits.push(edit);
      } else {
        yield report(row, { cell, node }, whole ? undefined : [edit]);
      }
    } else if (member?.nameNode === node) {
      const place = { cell, node: member.node };
      if (refersTo(analysis, place, path)) {
        const isHidden = whole && !called && isTaken(analysis, cell, to);
        yield isHidden
          ? report({ ...row, to: `builtins.${to}` }, place)
          : report(row, place, [replace(cell, whole ? member.node : node, to)]);
      }
    } else if (!imported && !isLocal(analysis, { cell, node }, path)) {
      bare.push({ cell, node });
      edits.push(replace(cell, node, to));
    }
  }
  if (isBound && bare.length > 0) {
    const isCertain =
      variables
        .global(name)
        .writes.every(({ use }) => importedPath(use) === path) &&
      (whole
        ? called
        : !bare.some(({ cell }) =>
            isTaken(analysis, cell, newName, `${module}.${newName}`)
          ));
    yield report(row, bare[0], isCertain ? edits : undefined);
  }
}

export function* checkRenames(
  analysis: Analysis,
  rows: readonly RenameRow[]
): Iterable<Report> {
  for (const row of rows) {
    if (!('path' in row)) {
      yield* checkMember(analysis, row);
    } else if (analysis.cellsWith(row.path.split('.')[0]).length > 0) {
      yield* checkPath(analysis, row);
    }
  }
}
