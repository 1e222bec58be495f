import type { Analysis } from '../../core/analysis';
import type { Cell } from '../../core/cell';
import { namesIn } from '../../semantic/names';
import { ownStatement, type Call } from '../../syntax/calls';
import { stringValue } from '../../syntax/literals';

export function isPyplot({ cells }: Analysis, name: string): boolean {
  const binds = (value?: string): boolean =>
    ['import matplotlib.pyplot', 'import pylab'].includes(value ?? '');
  return (
    name === 'plt' ||
    cells.some(
      cell =>
        cell.mentions('pyplot', 'pylab') &&
        namesIn(cell.code).some(use => use.name === name && binds(use.value))
    )
  );
}

/** Whether the figure that this cell shows may have been begun in an earlier one. */
export function continuesFigure(
  { cells }: Analysis,
  cell: Cell,
  pyplot: string
): boolean {
  if (cell.root?.parts.length === 1) {
    return true;
  }
  const drewBefore = cells.some(
    other => other.index < cell.index && other.mentions(`${pyplot}.`, '.plot')
  );
  return (
    drewBefore && cell.calls('clf', 'close', 'figure', 'subplots').length === 0
  );
}

/** The statements that turn Matplotlib's display off, as a cluster needed. */
export function headlessCalls({
  cells,
  origin
}: Analysis): { cell: Cell; call: Call }[] {
  return (origin?.language === 'python' ? cells : [])
    .filter(
      cell =>
        cell.language === 'python' &&
        cell.mentions('agg"', "agg'", 'Agg"', "Agg'", 'AGG')
    )
    .flatMap(cell =>
      cell.calls('use', 'switch_backend').map(call => ({ cell, call }))
    )
    .filter(
      ({ call }) =>
        ownStatement(call.node) &&
        stringValue(call.arguments[0])?.toLowerCase() === 'agg'
    );
}
