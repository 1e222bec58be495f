import type { Analysis } from '../../../core/analysis';
import type { Side } from '../../../core/cell';
import type { FormerSides } from '../../../core/record';
import { merge } from '../namespaces/merge';
import { namespaces } from '../namespaces/namespaces';

/** What linked notebooks must still know of this one, whichever is fixed first. */
export function formerSides(analysis: Analysis): FormerSides | undefined {
  const { origin, hasSides, source } = analysis;
  if (!source.links || !hasSides || origin?.language !== 'python') {
    return undefined;
  }
  const { accesses, linked } = namespaces(analysis);
  const shared = new Set(linked.map(({ use }) => use.name));
  const moved = new Set(
    merge(analysis).renames.flatMap(({ renamed, qualified }) => [
      ...renamed,
      ...qualified
    ])
  );
  const namesOn = (side: Side): Set<string> =>
    new Set(
      accesses
        .filter(access => access.side === side && !moved.has(access))
        .filter(({ use }) => use.kind === 'star' || shared.has(use.name))
        .map(({ use }) => use.name)
    );
  const [local, spark] = [namesOn('local'), namesOn('spark')];
  return {
    dialect: origin.host ?? origin.dialect,
    local: [...local].filter(name => !spark.has(name)),
    spark: [...spark].filter(name => !local.has(name))
  };
}
