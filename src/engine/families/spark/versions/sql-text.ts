import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { projectOf } from '../../../semantic/project';
import { typeOf } from '../../../semantic/types';
import { trace } from '../../../semantic/values';
import { magicUses } from '../../sparkmagic';

/** Spark SQL as it is written in a cell. */
export interface SqlText {
  readonly cell: Cell;
  readonly start: number;
  readonly text: string;
}

/** The ways in which people write a keyword of SQL. */
export function spellings(word: string): string[] {
  return [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
}

/** The `%%sql` cells, and the literals that a session's `sql` is given, that hold this keyword. */
export function sqlWith(analysis: Analysis, word: string): SqlText[] {
  const cells = analysis.cellsWith(...spellings(word));
  if (cells.length === 0) {
    return [];
  }
  const inMagics = magicUses(analysis, 'sql')
    .filter(({ call }) => !call)
    .map(({ cell }) => {
      const start = cell.head.bodyStart;
      return { cell, start, text: cell.source.slice(start) };
    });
  const inCalls = analysis
    .calls('sql')
    .filter(
      ({ cell, receiver }) =>
        receiver &&
        ['session', 'sql-context'].includes(
          typeOf(analysis, { cell, node: receiver }) ?? ''
        )
    )
    .flatMap(({ cell, arguments: [node] }) =>
      node ? trace(projectOf(analysis), { cell, node }) : []
    )
    .flatMap(({ cell, node }) => {
      const [, open, text] =
        /^(\w*("""|'''|"|'))([^]*)\2$/.exec(node.text)?.toSpliced(2, 1) ?? [];
      return text && /^(interpolated_)?string/.test(node.type)
        ? { cell, start: node.start + open.length, text }
        : [];
    });
  const found = [...inMagics, ...inCalls].filter(({ cell }) =>
    cells.includes(cell)
  );
  return [
    ...new Map(found.map(sql => [`${sql.cell.id}:${sql.start}`, sql])).values()
  ];
}
