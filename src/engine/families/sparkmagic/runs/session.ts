/** Notebooks that run each other have one session. */
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { namesIn } from '../../../semantic/names';
import type { Range } from '../../../syntax/text';
import { magicUsesIn } from '../magics/magic-uses';
import { accessesIn } from '../namespaces/accesses';
import { childrenIn } from './children';

const SESSION_NAMES = ['spark', 'sc', 'sqlContext'];

/** Whether a notebook first makes `spark` or first needs it; undefined if it does neither. */
function makesSession(
  analysis: Analysis,
  seen: Set<string | undefined>
): boolean | undefined {
  seen.add(analysis.source.links?.path);
  for (const cell of analysis.cells) {
    if (
      magicUsesIn(analysis, cell).some(
        ({ kind }) => kind === 'start' || kind === 'configure'
      )
    ) {
      return true;
    }
    const first = accessesIn(analysis, cell).find(
      ({ side, use }) =>
        SESSION_NAMES.includes(use.name) &&
        (side === 'spark' || !analysis.hasSides)
    )?.use;
    const makes = first
      ? first.kind === 'write' && first.name === 'spark' && !first.deferred
      : sessionOfRun(analysis, cell, seen)?.defines;
    if (makes !== undefined) {
      return makes;
    }
  }
  return undefined;
}

/** The cell's first `%run` of a notebook that makes or needs the session. */
export function sessionOfRun(
  analysis: Analysis,
  cell: Cell,
  seen?: Set<string | undefined>
): { range: Range; defines: boolean } | undefined {
  const { links } = analysis.source;
  for (const { child, ...range } of links ? childrenIn(analysis, cell) : []) {
    seen ??= new Set([links?.path]);
    const defines =
      child && !seen.has(child.source.links?.path)
        ? makesSession(child, seen)
        : undefined;
    if (defines !== undefined) {
      return { range, defines };
    }
  }
  return undefined;
}

/** Whether the notebook never ran alone, and each one that runs it has `spark`, or gets it from its own fix. */
export function inheritsSession(analysis: Analysis): boolean {
  const { source, origin } = analysis;
  const parents = source.links?.graph.get(source.links.path)?.parents ?? [];
  const supplies = (parent: Analysis): boolean =>
    parent.origin?.language === 'python' ||
    parent
      .cellsWith('spark')
      .some(({ code }) =>
        namesIn(code).some(
          ({ name, kind }) => name === 'spark' && kind === 'write'
        )
      );
  return (
    origin?.host !== undefined &&
    parents.length > 0 &&
    parents.every(path => supplies(analysis.linked(path)))
  );
}
