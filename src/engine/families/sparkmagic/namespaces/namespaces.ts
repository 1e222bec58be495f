/**
 * Follows a Python notebook from top to bottom twice over: with a namespace for each
 * side, as it ran, and with one for both, as it will. A name collides where a read
 * could get a value in the second case that it could not get in the first.
 */
import type { Analysis } from '../../../core/analysis';
import type { Side } from '../../../core/cell';
import { DYNAMIC_CALLS } from '../../../semantic/known-names';
import { asCall, asMember } from '../../../syntax/calls';
import { joined } from '../../../syntax/collections';
import type { MagicUse } from '../magics/magic-uses';
import { runOrders } from '../runs/accesses';
import type { Access } from './accesses';
import { ReachingDefinitions, type Collision } from './reaching-definitions';
import { relevantAccesses } from './relevant-cells';

export interface Namespaces {
  /** All the local side's, and those of the Spark cells that bear on it. */
  readonly accesses: readonly Access[];
  /** Those of the notebooks that run this one, or that it runs. */
  readonly linked: readonly Access[];
  readonly collisions: readonly Collision[];
  /** Star imports of unknown modules that may replace a name of the other side. */
  readonly doubtfulStars: readonly {
    readonly star: Access;
    readonly name: string;
  }[];
  /** The first read that coped without a value, and would now get the other side's. */
  readonly stray?: Access;
  /** The first call, such as `eval`, that can reach any global. */
  readonly dynamic?: Access;
  /** The sides that read the frame of each `-o`. */
  readonly readers: ReadonlyMap<MagicUse, ReadonlySet<Side>>;
}

function reachesGlobals({ use }: Access): boolean {
  if (use.name === 'get_ipython') {
    const member = asMember(use.node?.parent?.parent ?? undefined)?.nameNode
      .text;
    return member === 'push' || member === 'user_ns' || member === 'run_cell';
  }
  const call = DYNAMIC_CALLS.includes(use.name)
    ? asCall(use.node?.parent)
    : undefined;
  if (!call) {
    return false;
  }
  return ['locals', 'vars'].includes(use.name)
    ? call.arguments.length === 0 && !use.deferred
    : call.arguments.length < 2;
}

function compare(analysis: Analysis): Namespaces {
  const merged = analysis.record.merged === true;
  const onSide = (accesses: readonly Access[]): readonly Access[] =>
    merged ? accesses.map(access => ({ ...access, side: 'local' })) : accesses;
  const byCell = relevantAccesses(analysis).map(onSide);
  const accesses = joined(byCell);
  const orders = runOrders(
    analysis,
    new Map(analysis.cells.map((cell, index) => [cell, byCell[index]]))
  );
  const all = orders.map(order => {
    // What such a notebook sets is a doubt, and no ground for a rename.
    const known = order.map(inCell =>
      onSide(
        inCell.filter(
          ({ sideUnknown, use }) => !sideUnknown || use.kind === 'read'
        )
      )
    );
    const definitions = new ReachingDefinitions(joined(known), merged);
    known.forEach(inCell => definitions.addCell(inCell));
    return definitions;
  });
  const readers = new Map<MagicUse, Set<Side>>();
  for (const [use, sides] of joined(all.map(({ readers }) => [...readers]))) {
    readers.set(use, new Set([...(readers.get(use) ?? []), ...sides]));
  }
  const apart = merged ? [] : all;
  const collisions = new Map(
    apart.flatMap(({ collisions }) => [...collisions])
  );
  return {
    accesses,
    linked: joined(joined(orders)).filter(({ from }) => from),
    collisions: [...collisions.values()],
    doubtfulStars: apart
      .flatMap(({ doubtfulStars }) => [...doubtfulStars])
      .filter(([star]) => !star.from)
      .map(([star, name]) => ({ star, name })),
    stray: apart
      .flatMap(({ strays }) => strays)
      .find(({ use, from }) => !from && !collisions.has(use.name)),
    dynamic: accesses.find(reachesGlobals),
    readers
  };
}

export function namespaces(analysis: Analysis): Namespaces {
  return analysis.memo(compare);
}
