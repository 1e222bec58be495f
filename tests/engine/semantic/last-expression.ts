import { documentOf, engine } from '../harness';

/** The analysis of these cells, with the last statement's expression. */
export async function lastExpression(before: string[], kernel = 'python3') {
  const analysis = await engine.analyse(documentOf({ before, kernel }));
  const cell = analysis.cells.at(-1)!;
  const last = cell.root!.parts.at(-1)!;
  const node = last.type === 'expression_statement' ? last.parts[0] : last;
  return [analysis, { cell, node }] as const;
}
