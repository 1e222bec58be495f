// What in a notebook may change something outside its kernel. When in doubt, it does.
import type { Analysis } from '../core/analysis';
import type { Cell } from '../core/cell';
import { maskSecrets } from '../core/secrets';
import { asAssignment } from '../syntax/statements';
import { lineEnd } from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';
import { isWriter } from './calls';
import { magicMayWrite } from './magics';

export interface Write {
  /** From 0, over cells of every type. */
  readonly cellIndex: number;
  /** The line that writes, with secrets masked. */
  readonly code: string;
}

interface Site {
  readonly cell: Cell;
  readonly offset: number;
}

const MAX_CODE_LENGTH = 120;
const IMPORTS = [
  'import_statement',
  'import_from_statement',
  'import_declaration'
];
const CLASSES = ['class_definition', 'object_definition', 'trait_definition'];

function namesIn({ root }: Cell): SyntaxNode[] {
  return (
    root?.findAll('identifier', 'type_identifier', 'operator_identifier') ?? []
  ).filter(
    node =>
      !node.closest(...IMPORTS) &&
      !(node.field === 'name' && node.parent?.type.endsWith('_definition')) &&
      asAssignment(node.parent)?.target !== node
  );
}

/** The names through which a site is reached: its outermost function, and that one's class. None if it runs with its cell. */
function ownersOf({ cell, offset }: Site): string[] {
  const outermost = cell.root
    ?.findAll('function_definition')
    .find(({ children }) =>
      children.some(
        ({ field, start, end }) =>
          field === 'body' && start <= offset && offset < end
      )
    );
  return [outermost, outermost?.closest(...CLASSES)].flatMap(
    definition => definition?.child('name')?.text ?? []
  );
}

function lineOf({ cell: { source }, offset }: Site): string {
  const start = source.slice(0, offset).lastIndexOf('\n') + 1;
  const line = maskSecrets(source.slice(start, lineEnd(source, offset)).trim());
  return line.length > MAX_CODE_LENGTH
    ? `${line.slice(0, MAX_CODE_LENGTH)}…`
    : line;
}

function directSites(analysis: Analysis, cell: Cell): Site[] {
  const offset = cell.source.search(/\S/);
  if (!cell.root && cell.magics.length === 0) {
    // We have no grammar for its language.
    return offset < 0 ? [] : [{ cell, offset }];
  }
  return [
    ...cell.magics
      .filter(magic => magicMayWrite(cell, magic))
      .map(({ start }) => ({ cell, offset: start })),
    ...namesIn(cell)
      .filter(node => isWriter(analysis, { cell, node }))
      .map(({ start }) => ({ cell, offset: start }))
  ];
}

/** In notebook order. To define a function that writes is no write, but to use its name is. */
export function findWrites(analysis: Analysis): Write[] {
  const pending = analysis.cells.flatMap(cell => directSites(analysis, cell));
  const writers = new Set<string>();
  const sites: Site[] = [];
  for (let site = pending.pop(); site; site = pending.pop()) {
    const owners = ownersOf(site);
    if (owners.length === 0) {
      sites.push(site);
    }
    for (const name of owners.filter(owner => !writers.has(owner))) {
      writers.add(name);
      for (const cell of analysis.cellsWith(name)) {
        const uses = namesIn(cell).filter(({ text }) => text === name);
        pending.push(...uses.map(({ start }) => ({ cell, offset: start })));
      }
    }
  }
  return sites
    .sort((a, b) => a.cell.index - b.cell.index || a.offset - b.offset)
    .map(site => ({ cellIndex: site.cell.index, code: lineOf(site) }))
    .filter(
      ({ cellIndex, code }, at, all) =>
        cellIndex !== all[at - 1]?.cellIndex || code !== all[at - 1].code
    );
}
