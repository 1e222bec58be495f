/** The review fixes without which a notebook fails on the new kernel. */
import { oncePer } from '../syntax/collections';
import type { Analysis } from './analysis';
import { check } from './check';
import type { RunGraph } from './document';
import type { Finding } from './finding';
import type { Blocker } from './fix';
import type { Rule } from './rule';
import { connected, notebookName } from './runs';

/** False once the user has switched it, after which each fix can only help. */
export function runsOnOldKernel({ origin, record, kernel }: Analysis): boolean {
  return record.origin?.dialect === 'kernel'
    ? kernel.family === 'sparkmagic'
    : origin !== null;
}

export function blockersAmong(
  findings: readonly Finding[],
  rules: readonly Rule[]
): Finding[] {
  return findings.filter(
    ({ rule, level, breaksCell, cellId }) =>
      level === 'review' &&
      (breaksCell || cellId === null) &&
      rules.some(({ id, essential }) => essential && id === rule)
  );
}

/** Hundreds of notebooks may run one and the same, and each asks about all the others. */
const knownIn = oncePer<RunGraph, [], Map<string, Blocker[]>>(() => new Map());

/** Those of the notebooks that share a kernel with this one, and so move with it. */
export function linkedBlockers(
  analysis: Analysis,
  rules: readonly Rule[]
): Blocker[] {
  const { links } = analysis.source;
  if (!links) {
    return [];
  }
  const byPath = knownIn(links.graph);
  const options = JSON.stringify(analysis.options);
  return connected(links).flatMap(path => {
    let blockers = byPath.get(path + options);
    if (!blockers) {
      const other = analysis.linked(path);
      const open = runsOnOldKernel(other) ? check(other, rules).open : [];
      blockers = blockersAmong(
        open.map(({ finding }) => finding),
        rules
      ).map(finding => ({ ...finding, notebook: notebookName(path) }));
      byPath.set(path + options, blockers);
    }
    return blockers;
  });
}
