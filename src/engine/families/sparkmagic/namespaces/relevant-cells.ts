/**
 * Parsing is most of a scan's time, and most Spark cells name nothing that local
 * code touches. The tests here read only text, and err towards parsing.
 */
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { DYNAMIC_CALLS } from '../../../semantic/known-names';
import { joined } from '../../../syntax/collections';
import { magicUsesIn } from '../magics/magic-uses';
import { accessesIn, type Access } from './accesses';

/** `written` where a magic or local code sets the name, `read` where local code only reads it. */
type Watched = ReadonlyMap<string, 'read' | 'written'>;

/** A call of a name that local code only reads, such as `print(…)`, cannot change it. */
function cellsTouching(analysis: Analysis, watched: Watched): Set<Cell> {
  const cells = new Set<Cell>();
  for (const [name, use] of watched) {
    for (const cell of analysis.cellsWith(name)) {
      if (use === 'written' || !cell.code.words.get(name)) {
        cells.add(cell);
      }
    }
  }
  return cells;
}

function watchedNames(accesses: readonly Access[], merged = false): Watched {
  const watched = new Map<string, 'read' | 'written'>(
    DYNAMIC_CALLS.map(name => [name, 'written'])
  );
  for (const { side, use, via } of accesses) {
    const isLocal = side === 'local' && !merged;
    if (use.kind !== 'read' && (isLocal || via)) {
      watched.set(use.name, 'written');
    } else if (isLocal && !watched.has(use.name)) {
      watched.set(use.name, 'read');
    }
  }
  return watched;
}

/** Each cell's accesses, or none for a cell that has no bearing on the other side. */
export function relevantAccesses(analysis: Analysis): (readonly Access[])[] {
  const { cells, record } = analysis;
  const inCell = (cell: Cell): readonly Access[] => accessesIn(analysis, cell);
  if (analysis.source.links) {
    return cells.map(inCell);
  }
  const certain = cells.map(cell =>
    (cell.side === 'local' && !record.merged) ||
    cell.head.magics.length > 0 ||
    magicUsesIn(analysis, cell).length > 0
      ? inCell(cell)
      : undefined
  );
  const watched = watchedNames(
    joined(certain.filter(accesses => accesses !== undefined)),
    record.merged
  );

  const touching = cellsTouching(analysis, watched);

  // Whether Spark code uses any name at all counts too.
  let sparkSeen = record.merged;
  const byCell = cells.map((cell, index) => {
    const accesses =
      certain[index] ??
      (!sparkSeen ||
      touching.has(cell) ||
      (cell.mentions('*') && cell.mentions('import'))
        ? inCell(cell)
        : []);
    sparkSeen ||= accesses.some(
      ({ side, use }) => side === 'spark' && use.kind !== 'declare'
    );
    return accesses;
  });

  // A local star import may set any name, and any cell may call a function.
  const reachesAll = ({ side, use }: Access): boolean =>
    side === 'local' && !record.merged
      ? use.kind === 'star'
      : use.deferred === true &&
        watched.has(use.name) &&
        (use.kind !== 'read' || watched.get(use.name) === 'written');
  return byCell.some(accesses => accesses.some(reachesAll))
    ? cells.map(inCell)
    : byCell;
}
