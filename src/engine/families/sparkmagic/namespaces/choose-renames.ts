/** For each name that collides: the side, and the notebook, that gives way. */
import type { Analysis } from '../../../core/analysis';
import type { Side } from '../../../core/cell';
import { relatives } from '../../../core/runs';
import { BUILTINS } from '../../../semantic/known-names';
import { freeName } from '../../../semantic/names';
import { starExports } from '../../../semantic/star-imports';
import { append } from '../../../syntax/collections';
import { allMagicUses } from '../magics/magic-uses';
import { LIVY_NAMES } from '../session/predefined-names';
import type { Access } from './accesses';
import { namespaces } from './namespaces';
import { isParameter, isTagged, nameOf, outsideUse } from './outside-uses';
import type { Collision } from './reaching-definitions';
import { planRename, type Rename } from './rename';

type BySide = Record<Side, readonly Access[]>;
type Choice = Pick<Rename, 'side' | 'why' | 'breaks' | 'copyBelow'>;

/** No rename reaches Livy's names, a star import, or code in a string. */
function canRenameOnSpark(
  owner: Analysis,
  accesses: readonly Access[]
): boolean {
  return (
    !allMagicUses(owner).some(({ obstacle }) => obstacle) &&
    accesses.every(
      ({ use, via }) =>
        use.kind !== 'star' &&
        !use.inText &&
        !via?.call &&
        !LIVY_NAMES.includes(use.name)
    )
  );
}

/** The notebook that alone has the name on this side, and can still rename it. */
function ownerOf(
  analysis: Analysis,
  uses: BySide,
  side: Side
): Analysis | undefined {
  const accesses = uses[side];
  const owner = accesses[0]?.from ?? analysis;
  return accesses.length > 0 &&
    owner.hasSides &&
    !outsideUse(analysis, accesses, owner) &&
    (side === 'local' || canRenameOnSpark(owner, accesses))
    ? owner
    : undefined;
}

/** Where a star import on Spark's side takes a parameter's name later, the parameter can be copied first. */
function copyOfParameter(
  analysis: Analysis,
  { local, spark }: BySide
): Choice | undefined {
  const last = local.findLast(access => isParameter(analysis, access));
  if (!last || spark[0]?.use.kind !== 'star' || spark[0].from) {
    return undefined;
  }
  const rest = local.filter(({ cell }) => cell.index > last.cell.index);
  const fits =
    !last.from &&
    spark[0].cell.index > last.cell.index &&
    !outsideUse(analysis, rest) &&
    local.every(({ from }) => !from);
  return fits ? { side: 'local', copyBelow: last.cell } : undefined;
}

/** Null where another notebook's fix renames it, and undefined where none can. */
function choose(analysis: Analysis, uses: BySide): Choice | null | undefined {
  for (const side of ['local', 'spark'] as const) {
    const owner = ownerOf(analysis, uses, side);
    if (owner) {
      const why =
        side === 'spark' ? outsideUse(analysis, uses.local) : undefined;
      return owner === analysis ? { side, why } : null;
    }
  }
  const side = (['local', 'spark'] as const).find(side => {
    const own = uses[side].filter(({ from }) => !from);
    return (
      own.some(access => !isParameter(analysis, access)) &&
      !own.some(
        access =>
          isParameter(analysis, access) &&
          isTagged(analysis, access, 'parameters')
      ) &&
      (side === 'local' || canRenameOnSpark(analysis, own))
    );
  });
  return (
    copyOfParameter(analysis, uses) ??
    (side && {
      side,
      breaks: outsideUse(analysis, uses[side]),
      copyBelow: uses[side].findLast(
        access => !access.from && isParameter(analysis, access)
      )?.cell
    })
  );
}

function usesByName(analysis: Analysis): Map<string, Access[]> {
  const { accesses, linked, collisions } = namespaces(analysis);
  const names = new Set(collisions.map(({ name }) => name));
  const byName = new Map<string, Access[]>();
  for (const access of [...accesses, ...linked]) {
    const { kind, name } = access.use;
    const bound =
      kind === 'star'
        ? [...names].filter(other => starExports(name, other) === 'yes')
        : names.has(name)
          ? [name]
          : [];
    bound.forEach(other => append(byName, other, access));
  }
  return byName;
}

export function chooseRenames(analysis: Analysis): {
  renames: (Rename & Collision)[];
  doubts: string[];
} {
  const { links } = analysis.source;
  const cells = [
    analysis,
    ...(links ? relatives(links) : []).map(path => analysis.linked(path))
  ].flatMap(notebook => notebook.cells);
  const byName = usesByName(analysis);
  const renames: (Rename & Collision)[] = [];
  const doubts: string[] = [];
  for (const collision of namespaces(analysis).collisions) {
    const { name } = collision;
    const all = byName.get(name) ?? [];
    const on = (side: Side): Access[] =>
      all.filter(access => access.side === side || access.sideUnknown);
    const uses = { local: on('local'), spark: on('spark') };
    const choice = all.some(({ from }) => !from)
      ? choose(analysis, uses)
      : null;
    if (choice === undefined) {
      const other = all.find(({ from }) => from)?.from;
      const why = other
        ? `${nameOf(other)} uses it too`
        : outsideUse(analysis, all);
      doubts.push(
        `Local and Spark code will now share \`${name}\`, which no fix can rename${why ? `, since ${why}` : ''}: rename one of them.`
      );
    } else if (choice) {
      const { side, copyBelow } = choice;
      const own = uses[side].filter(
        access =>
          !access.from &&
          !isParameter(analysis, access) &&
          access.cell.index > (copyBelow?.index ?? -1)
      );
      const isSetOnSpark = uses.spark.some(({ use }) => use.kind !== 'read');
      renames.push({
        ...collision,
        ...choice,
        ...planRename(
          name,
          freeName({ cells }, `${name}_${side}`),
          own,
          BUILTINS.has(name) && !isSetOnSpark,
          copyBelow !== undefined
        )
      });
    }
  }
  return { renames, doubts };
}
