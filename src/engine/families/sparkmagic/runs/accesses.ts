/** The names of a notebook among those of the notebooks that it runs or is run by. */
import type { Analysis } from '../../../core/analysis';
import type { Cell, Side } from '../../../core/cell';
import { lineage } from '../../../core/runs';
import { accessesIn, type Access } from '../namespaces/accesses';
import { LIVY_NAMES } from '../session/predefined-names';
import { childrenIn } from './children';

/** A second run sees what the first left; a third adds nothing. */
const MAX_RUNS = 2;

/** The side that a name was on in a notebook that no longer shows it. */
function formerSide(from: Analysis, { use }: Access): Side | undefined {
  const { sides } = from.record;
  if (sides?.local.includes(use.name)) {
    return 'local';
  }
  const isSparks =
    sides?.spark.includes(use.name) ||
    LIVY_NAMES.includes(use.name) ||
    (use.kind === 'star' && use.name.startsWith('pyspark'));
  if (isSparks) {
    return 'spark';
  }
  const wasOld =
    sides || from.origin || from.cellsWith(...LIVY_NAMES).length > 0;
  return wasOld ? undefined : 'local';
}

function linkedAccesses(from: Analysis, cell: Cell): Access[] {
  return accessesIn(from, cell).map(access => {
    const side = from.hasSides ? access.side : formerSide(from, access);
    return { ...access, from, side: side ?? 'local', sideUnknown: !side };
  });
}

/** For each notebook from which this one can be run: all accesses, cell by cell as they then happen. */
export function runOrders(
  analysis: Analysis,
  own: ReadonlyMap<Cell, readonly Access[]>
): (readonly Access[])[][] {
  const { links } = analysis.source;
  if (!links) {
    return [[...own.values()]];
  }
  const paths = lineage(links);
  const tops = paths.filter(
    path => links.graph.get(path)?.parents.length === 0
  );
  return (tops.length > 0 ? tops : [links.path]).map(top => {
    const runs = new Map<string, number>();
    const inOrder = (path: string): (readonly Access[])[] => {
      runs.set(path, (runs.get(path) ?? 0) + 1);
      if (runs.get(path)! > MAX_RUNS) {
        return [];
      }
      const notebook = analysis.linked(path);
      return notebook.cells.flatMap(cell => {
        const rest = [...(own.get(cell) ?? linkedAccesses(notebook, cell))];
        const parts = childrenIn(notebook, cell).flatMap(({ child, start }) => {
          const next = rest.findIndex(
            ({ via, use }) => (via?.range ?? use).start > start
          );
          return child?.source.links
            ? [
                rest.splice(0, next < 0 ? rest.length : next),
                ...inOrder(child.source.links.path)
              ]
            : [];
        });
        return [...parts, rest];
      });
    };
    return inOrder(top);
  });
}
