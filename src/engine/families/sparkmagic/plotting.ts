import type { Analysis } from '../../core/analysis';
import type { Cell } from '../../core/cell';
import { namesIn } from '../../semantic/names';
import { asCall, ownStatement, type Call } from '../../syntax/calls';
import { stringValue } from '../../syntax/literals';
import { statementAt } from '../../syntax/statements';
import type { Range } from '../../syntax/text';
import type { SyntaxNode } from '../../syntax/tree';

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

/** Whether the statement calls `show`, itself or as the last act of one of the notebook's functions. */
function shows(
  analysis: Analysis,
  statement: SyntaxNode | undefined,
  pyplot: string
): boolean {
  const callOf = (node?: SyntaxNode): Call | undefined =>
    node?.type === 'expression_statement' ? asCall(node.parts[0]) : undefined;
  const isShow = (call?: Call): boolean =>
    call?.name === 'show' && call.receiver?.text === pyplot;
  const call = callOf(statement);
  const definitions = (
    call && !call.receiver ? analysis.cellsWith(call.name) : []
  )
    .flatMap(cell => cell.root?.findAll('function_definition') ?? [])
    .filter(node => node.child('name')?.text === call?.name);
  return definitions.length > 0
    ? definitions.every(node =>
        isShow(callOf(node.child('body')?.parts.at(-1)))
      )
    : isShow(call);
}

/** Whether the code next to this line shows the figure. Behind Livy that did nothing. */
export function isShownAnyway(
  analysis: Analysis,
  cell: Cell,
  line: Range,
  pyplot: string
): boolean {
  const statement = cell.root && statementAt(cell.root, line.start);
  const siblings = statement?.parent?.parts ?? [];
  const index = siblings.findIndex(node => node === statement);
  const { cells } = analysis;
  const above =
    index === 0 && statement?.parent === cell.root
      ? cells[cells.indexOf(cell) - 1]?.root?.parts.at(-1)
      : siblings[index - 1];
  return [above, siblings[index + 1]].some(node =>
    shows(analysis, node, pyplot)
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
