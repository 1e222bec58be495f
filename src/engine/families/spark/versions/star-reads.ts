/** The names that code reads after `from pyspark.sql.functions import *`. */
import type { Analysis } from '../../../core/analysis';
import { projectOf } from '../../../semantic/project';
import { starImports, writesSeenBy } from '../../../semantic/qualified-names';
import type { Occurrence } from '../../../semantic/variables';
import { statementOf } from '../../../syntax/statements';
import { standsAlone } from '../../../syntax/text';

export const FUNCTIONS = 'pyspark.sql.functions';

export interface StarRead {
  readonly read: Occurrence;
  /** The last star import of the functions before it. */
  readonly star: Occurrence;
  readonly writes: readonly Occurrence[];
}

export function isBefore(a: Occurrence, b: Occurrence): boolean {
  return (a.cell.index - b.cell.index || a.use.start - b.use.start) < 0;
}

/** The star imports that may have run by the time of this use. */
export function starsBefore(
  analysis: Analysis,
  read: Occurrence
): Occurrence[] {
  return starImports(analysis).filter(
    star =>
      (read.use.deferred || isBefore(star, read)) &&
      (!analysis.hasSides || star.cell.side === read.cell.side)
  );
}

export function readsAfterStar(analysis: Analysis, name: string): StarRead[] {
  if (!starImports(analysis).some(({ use }) => use.name === FUNCTIONS)) {
    return [];
  }
  const { occurrences } = projectOf(analysis).own.variables.global(name);
  return occurrences.flatMap(read => {
    const {
      cell,
      use: { kind, node }
    } = read;
    const star = starsBefore(analysis, read).findLast(
      ({ cell, use }) =>
        use.name === FUNCTIONS &&
        use.node &&
        standsAlone(cell.source, statementOf(use.node))
    );
    return kind === 'read' && node && star
      ? { read, star, writes: writesSeenBy(analysis, { cell, node }) }
      : [];
  });
}
