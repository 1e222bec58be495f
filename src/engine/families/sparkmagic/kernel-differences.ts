import type { Analysis } from '../../core/analysis';
import type { Cell } from '../../core/cell';
import { namesIn } from '../../semantic/names';
import { continuesFigure } from './plotting';

/** How a cell of Spark code, though its text stays, acts differently in IPython than behind Livy. */
export function kernelDifferences(analysis: Analysis, cell: Cell): string[] {
  if (cell.side !== 'spark' || cell.language !== 'python') {
    return [];
  }
  const testsMain =
    cell.mentions('__main__') &&
    namesIn(cell.code).some(({ name }) => name === '__name__');
  const [save] = cell
    .calls('savefig')
    .filter(({ receiver }) => receiver?.text === 'plt');

  return [
    ...(testsMain
      ? [
          `The \`__main__\` block of cell ${cell.index + 1} never ran on the old cluster, and now will.`
        ]
      : []),
    ...(save && continuesFigure(analysis, cell, 'plt')
      ? [
          `Jupyter closes a figure after each cell, so what cell ${cell.index + 1} saves will lack what earlier cells drew.`
        ]
      : [])
  ];
}
