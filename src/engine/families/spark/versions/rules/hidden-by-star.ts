import type { Analysis } from '../../../../core/analysis';
import { insert, insertBelow } from '../../../../core/edits';
import type { CellEdit } from '../../../../core/patch';
import type { Rule } from '../../../../core/rule';
import { importedPath } from '../../../../semantic/name-use';
import { freeName } from '../../../../semantic/names';
import type { Occurrence } from '../../../../semantic/variables';
import { asCall } from '../../../../syntax/calls';
import { wordSet } from '../../../../syntax/collections';
import { asAssignment, statementOf } from '../../../../syntax/statements';
import { indentAt } from '../../../../syntax/text';
import { crosses, MOVING } from '../move';
import { NEW_FUNCTIONS } from '../new-functions';
import { manual, review, safe } from '../reports';
import {
  FUNCTIONS,
  isBefore,
  readsAfterStar,
  starsBefore,
  type StarRead
} from '../star-reads';

/** The modules whose star imports bring some of the same names. */
const OTHER_STARS = new Map([
  ['math', wordSet('acosh asinh atanh e pi')],
  [
    'numpy',
    wordSet(
      'e extract median negative percentile pi positive power sign stack std'
    )
  ],
  ['random', wordSet('uniform')],
  ['numpy.random', wordSet('power uniform')],
  ['statistics', wordSet('median mode')],
  ['itertools', wordSet('product')],
  ['functools', wordSet('reduce')]
]);

function otherStars(analysis: Analysis, read: Occurrence): Occurrence[] {
  return starsBefore(analysis, read).filter(({ use }) =>
    OTHER_STARS.get(use.name)?.has(read.use.name)
  );
}

/** The module to import the name from again. */
function sourceOf(
  analysis: Analysis,
  { read, writes }: StarRead
): string | undefined {
  const { name } = read.use;
  if (writes.length === 0) {
    // Python 2 needed no import for `reduce`.
    const wasBuiltIn = name === 'reduce' && crosses(analysis, 3) === 'yes';
    return (
      otherStars(analysis, read).at(-1)?.use.name ??
      (name === 'filter' ? 'builtins' : wasBuiltIn ? 'functools' : undefined)
    );
  }
  const [path, ...others] = writes.map(({ use }) => importedPath(use));
  return path?.endsWith(`.${name}`) && others.every(other => other === path)
    ? path.slice(0, -name.length - 1)
    : undefined;
}

function mayBeCallable({ use }: Occurrence): boolean {
  const binding = use.node?.parent;
  const value = asAssignment(binding)?.value;
  return value
    ? ['call', 'lambda', 'attribute', 'identifier'].includes(value.type)
    : importedPath(use) !== undefined ||
        binding?.type === 'function_definition';
}

/** Spark's functions are called, and take a column first. */
function meaning({ read, writes }: StarRead): 'own' | 'spark' | 'unclear' {
  const { node, name } = read.use;
  const call = node?.field === 'function' ? asCall(node.parent) : undefined;
  const [first, ...rest] = call?.arguments ?? [];
  if (!call || first?.type === 'lambda' || first?.type === 'none') {
    return 'own';
  }
  if (writes.length > 0 && !writes.some(mayBeCallable)) {
    return 'spark';
  }
  const takesFunction = name === 'filter' || name === 'reduce';
  return takesFunction &&
    (first?.type === 'string' || rest.some(({ type }) => type === 'lambda'))
    ? 'spark'
    : 'unclear';
}

function rebind(
  analysis: Analysis,
  found: StarRead,
  module?: string
): CellEdit[] {
  const { cell, use } = found.star;
  const { name } = found.read.use;
  const statement = statementOf(use.node!);
  if (module) {
    return [insertBelow(cell, statement, `from ${module} import ${name}`)];
  }
  const kept = freeName(analysis, `own_${name}`);
  const indent = indentAt(cell.source, statement.start);
  return [
    insert(cell, statement.start, `${kept} = ${name}\n${indent}`),
    insertBelow(cell, statement, `${name} = ${kept}`)
  ];
}

export const hiddenByStar: Rule = {
  id: 'hidden-by-star',
  summary: "`functions import *` now hides one of the notebook's own names.",
  why:
    'Newer Sparks have functions such as `filter`, `reduce`, `product`, `pi` and `mode`. The fix binds the old ' +
    "meaning again after the import. It is review where the old Spark is unknown and the code could mean Spark's function.",
  example: {
    before: [
      'from pyspark.sql.functions import *',
      'list(filter(None, [0, 1]))'
    ],
    after: [
      'from pyspark.sql.functions import *\nfrom builtins import filter',
      'list(filter(None, [0, 1]))'
    ]
  },
  triggers: { ...MOVING, words: [FUNCTIONS] },
  *check(analysis) {
    for (const [name, release] of NEW_FUNCTIONS) {
      const isNew =
        analysis.cellsWith(name).length > 0 ? crosses(analysis, release) : 'no';
      const reported = new Set<Occurrence>();
      for (const found of isNew === 'no'
        ? []
        : readsAfterStar(analysis, name)) {
        const { read, star, writes } = found;
        const module = sourceOf(analysis, found);
        const meant = isNew === 'yes' ? 'own' : meaning(found);
        const isHidden =
          (module ? module !== FUNCTIONS : writes.length > 0) &&
          [...writes, ...otherStars(analysis, read)].every(
            write => isBefore(write, star) && !write.use.deferred
          );
        if (!isHidden || meant === 'spark' || reported.has(star)) {
          continue;
        }
        reported.add(star);
        const spot = { cell: read.cell, range: read.use };
        const problem = `Since Spark ${release.toFixed(1)}, \`from ${FUNCTIONS} import *\` replaces \`${name}\` with a function of Spark's.`;
        const doubt =
          meant === 'own' ? '' : " Skip it if this code means Spark's.";
        yield !module && writes.every(({ use }) => use.conditional)
          ? manual(
              spot,
              `${problem} Move that import above the code that sets \`${name}\`.`
            )
          : (doubt ? review : safe)(
              spot,
              `${problem} The fix gives the name its earlier meaning back.${doubt}`,
              ...rebind(analysis, found, module)
            );
      }
    }
  }
};
