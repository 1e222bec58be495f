/**
 * Removing a `%%local` or a `-o` destroys the evidence of which side the code was on.
 * So the first such fix does everything that needs that evidence, and records that it has.
 */
import { PANDAS_HELPER_NAME } from '../../../../snippets/pandas';
import type { Analysis } from '../../../core/analysis';
import type { Side } from '../../../core/cell';
import { importAbove, insert } from '../../../core/edits';
import type { Patch } from '../../../core/patch';
import type { Prerequisite } from '../../../core/rule';
import { headNames } from '../../../semantic/magic-names';
import { magicUses, type MagicUse } from '../magics/magic-uses';
import {
  requirePandasHelper,
  showsThroughHelper
} from '../magics/pandas-helper';
import {
  rewriteSparkCode,
  sparkCodeDifferences,
  sparkCodeObstacle
} from '../magics/spark-code';
import {
  keepsPandas,
  rewriteSql,
  sqlDifferences,
  sqlObstacle
} from '../magics/sql';
import { childrenIn } from '../runs/children';
import { chooseRenames } from './choose-renames';
import { namespaces } from './namespaces';
import { nameOf } from './outside-uses';
import type { Collision } from './reaching-definitions';
import { renameDifferences, renameEdits, type Rename } from './rename';

export interface Merge {
  readonly renames: readonly (Rename & Collision)[];
  /** The steps that make the two namespaces one. */
  readonly steps: readonly Prerequisite[];
  /** What no rename can put right, for lack of knowledge. */
  readonly doubts: readonly string[];
  /** Whether that takes no edit, and raises no doubt. */
  readonly trivial: boolean;
}

const NOTHING: Merge = { renames: [], steps: [], doubts: [], trivial: true };
const RECORD: Patch = { record: { merged: true } };

/** Code that uses names which no analysis can see. */
function findDoubts(analysis: Analysis): string[] {
  const { accesses, doubtfulStars, dynamic, stray } = namespaces(analysis);
  const bothSides =
    new Set(
      accesses
        .filter(({ use }) => use.kind !== 'declare')
        .map(({ side }) => side)
    ).size > 1;

  const hidden: (readonly [what: string, cell: number])[] =
    dynamic && bothSides
      ? [[`${dynamic.use.name}()`, dynamic.cell.index] as const]
      : [];
  const onSpark = accesses.some(({ side }) => side === 'spark');
  const resets: string[] = [];
  for (const cell of onSpark ? analysis.cells : []) {
    const { index, magics } = cell;
    if (childrenIn(analysis, cell).some(({ child }) => !child)) {
      hidden.push(['%run', index]);
    }
    for (const { name, arguments: flags } of magics) {
      if (name === 'store' && flags.trim() === '-r') {
        hidden.push(['%store -r', index]);
      } else if (name === 'reset' || name === 'reset_selective') {
        resets.push(
          `\`%${name}\` in cell ${index + 1} cleared only local variables, and will now clear Spark's too.`
        );
      }
    }
  }
  return [
    ...resets,
    ...(stray
      ? [
          `\`${stray.use.name}\` in cell ${stray.cell.index + 1} had no value, and will now get the other side's.`
        ]
      : []),
    ...hidden
      .slice(0, 2)
      .map(
        ([what, index]) =>
          `\`${what}\` in cell ${index + 1} hides which names it uses: check that local and Spark code share none of them.`
      ),
    ...doubtfulStars
      .slice(0, 1)
      .map(
        ({ star, name }) =>
          `\`from ${star.use.name} import *\` in cell ${star.cell.index + 1} may replace names of the other side, such as \`${name}\`.`
      )
  ];
}

/** The names that this notebook and a migrated one both set, perhaps on different sides. */
function linkedDoubts(analysis: Analysis): string[] {
  const { accesses, linked } = namespaces(analysis);
  const unsure = linked.filter(
    ({ sideUnknown, use }) =>
      sideUnknown && use.kind === 'write' && use.name !== PANDAS_HELPER_NAME
  );
  const clash = unsure.find(({ use: other }) =>
    accesses.some(
      ({ use }) =>
        use.kind === 'write' &&
        use.name === other.name &&
        (!use.value || use.value !== other.value)
    )
  );
  return clash?.from
    ? [
        `${nameOf(clash.from)} sets \`${clash.use.name}\` too, and does not tell on which side: check that the two may share it.`
      ]
    : [];
}

function importBuiltins(renames: readonly Rename[]): Patch {
  const [first] = renames
    .flatMap(rename => rename.qualified)
    .sort((a, b) => a.cell.index - b.cell.index || a.use.start - b.use.start);
  if (!first) {
    return {};
  }
  const { cell, use } = first;
  if (cell.language !== 'python' || use.start < cell.head.bodyStart) {
    return { inserts: [{ aboveId: cell.id, source: 'import builtins' }] };
  }
  const line = 'import builtins\n';
  return {
    edits: [
      use.node
        ? importAbove(cell, use.node, line)
        : insert(cell, cell.head.bodyStart, `${line}\n`)
    ]
  };
}

function hasTwoSides(analysis: Analysis): boolean {
  const sides = new Set(
    analysis.cells
      .filter(cell => cell.language === 'python' || headNames(cell).length > 0)
      .map(cell => cell.side)
  );
  return (
    sides.size > 1 ||
    analysis.source.links !== undefined ||
    // Each of these magics becomes code that needs the name `spark`.
    (sides.has('local') &&
      magicUses(analysis, 'sql', 'configure', 'start').length > 0) ||
    magicUses(analysis, 'sql', 'code', 'send').some(
      use => use.call || use.magic.arguments.includes('-')
    )
  );
}

function planMerge(analysis: Analysis): Merge {
  if (
    !analysis.origin ||
    analysis.language !== 'python' ||
    analysis.record.merged
  ) {
    return NOTHING;
  }
  if (!hasTwoSides(analysis)) {
    return {
      ...NOTHING,
      steps: [{ key: 'merge', differences: [], patch: () => RECORD }]
    };
  }
  const { renames, doubts: unrenamed } = chooseRenames(analysis);
  // `%%spark -o` has one name for both sides, so it cannot carry a rename: it is rewritten now.
  const copies = new Map<MagicUse, Partial<Record<Side, string>>>();
  for (const { renamed, newName, side } of renames) {
    for (const { via } of renamed) {
      if (via?.kind === 'code' && !sparkCodeObstacle(analysis, via)) {
        copies.set(via, { [side]: newName });
      }
    }
  }
  // A frame that only Spark code reads would afterwards look as if local code read it.
  const { readers } = namespaces(analysis);
  const sparkFrames = magicUses(analysis, 'sql').filter(
    use =>
      readers.has(use) &&
      !keepsPandas(analysis, use) &&
      !sqlObstacle(analysis, use)
  );

  const doubts = [
    ...findDoubts(analysis),
    ...unrenamed,
    ...linkedDoubts(analysis)
  ];
  const differences = [
    ...doubts,
    ...renames.flatMap(renameDifferences),
    ...[...copies.keys()].flatMap(use => sparkCodeDifferences(analysis, use)),
    ...sparkFrames.flatMap(use => sqlDifferences(analysis, use))
  ];

  const patch = (): Patch => {
    const patches: Patch[] = [
      importBuiltins(renames),
      {
        inserts: renames.flatMap(({ copyBelow, name, newName }) =>
          copyBelow
            ? { belowId: copyBelow.id, source: `${newName} = ${name}` }
            : []
        )
      },
      {
        edits: renameEdits(renames, new Set([...copies.keys(), ...sparkFrames]))
      },
      ...[...copies].map(([use, names]) =>
        rewriteSparkCode(analysis, use, names)
      ),
      ...sparkFrames.map(use => ({ edits: rewriteSql(analysis, use) }))
    ];
    return {
      ...RECORD,
      edits: patches.flatMap(part => part.edits ?? []),
      inserts: patches.flatMap(part => part.inserts ?? [])
    };
  };
  return {
    renames,
    doubts,
    steps: [
      ...(copies.size > 0 ||
      sparkFrames.some(use => showsThroughHelper(analysis, use))
        ? requirePandasHelper(analysis)
        : []),
      { key: 'merge', differences, patch }
    ],
    trivial: renames.length + sparkFrames.length + differences.length === 0
  };
}

export function merge(analysis: Analysis): Merge {
  return analysis.memo(planMerge);
}
