import type { Analysis } from '../../../../core/analysis';
import { insertBelow } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { starExports } from '../../../../semantic/star-imports';
import { wordSet } from '../../../../syntax/collections';
import { statementOf } from '../../../../syntax/statements';
import { listNames } from '../../../../syntax/text';
import { crosses, MOVING, newSpark } from '../move';
import { review, safe } from '../reports';
import {
  FUNCTIONS,
  isBefore,
  readsAfterStar,
  starsBefore,
  type StarRead
} from '../star-reads';

/** What the star import used to bring, by the module that has it or is it. */
const LOST: Readonly<Record<string, string>> = {
  [FUNCTIONS]: `approxCountDistinct bitwiseNOT countDistinct shiftLeft shiftRight shiftRightUnsigned
    sumDistinct toDegrees toRadians`,
  'pyspark.sql': 'Column DataFrame',
  'pyspark.sql.types': 'ArrayType StringType StructType',
  pyspark: 'SparkContext',
  numpy: 'np',
  sys: 'sys'
};

const MODULE_IMPORTS: Readonly<Record<string, string>> = {
  numpy: 'import numpy as np',
  sys: 'import sys'
};

/** Another library's star import, as in `from pandas import *`, which may be where the name is from. */
function rival(analysis: Analysis, { read }: StarRead): string | undefined {
  return starsBefore(analysis, read).find(
    ({ use }) =>
      !use.name.startsWith('pyspark') &&
      starExports(use.name, read.use.name) !== 'no'
  )?.use.name;
}

function firstUnbound(
  analysis: Analysis,
  name: string,
  module: string
): StarRead | undefined {
  return readsAfterStar(analysis, name).find(
    ({ read, writes }) =>
      writes.length === 0 &&
      (module === FUNCTIONS ||
        !starsBefore(analysis, read).some(({ use }) => use.name === module))
  );
}

export const lostStarName: Rule = {
  id: 'lost-star-name',
  summary:
    "The code needs a name that Spark 4's `functions import *` no longer brings.",
  why: 'It has lost `countDistinct` and eight more functions, and no longer leaks `DataFrame`, `StringType`, `np` and the like. The fix imports them by name.',
  example: {
    before: [
      'from pyspark.sql.functions import *',
      'df.agg(countDistinct("id"))'
    ],
    after: [
      'from pyspark.sql.functions import *\nfrom pyspark.sql.functions import countDistinct',
      'df.agg(countDistinct("id"))'
    ]
  },
  triggers: { ...MOVING, words: [FUNCTIONS] },
  *check(analysis) {
    for (const [module, names] of newSpark(analysis) < 4
      ? []
      : Object.entries(LOST)) {
      const found = [...wordSet(names)].flatMap(
        name => firstUnbound(analysis, name, module) ?? []
      );
      // Livy supplied `sys`, and so does the session's cell.
      if (found.length === 0 || (module === 'sys' && analysis.origin)) {
        continue;
      }
      const { read, star } = found.reduce((a, b) =>
        isBefore(a.read, b.read) ? a : b
      );
      const used = found.map(each => each.read.use.name);
      const other =
        module.startsWith('pyspark') && module !== FUNCTIONS
          ? found.map(each => rival(analysis, each)).find(Boolean)
          : undefined;
      // Spark 2 leaked nothing.
      if (other && crosses(analysis, 3) === 'yes') {
        continue;
      }
      const doubt = other
        ? ` Skip it if this code means that of \`${other}\`.`
        : '';
      const line =
        MODULE_IMPORTS[module] ?? `from ${module} import ${used.join(', ')}`;
      yield (other ? review : safe)(
        { cell: read.cell, range: read.use },
        `In Spark 4, \`from ${FUNCTIONS} import *\` no longer brings ${listNames(used)}. The fix adds an import.${doubt}`,
        insertBelow(star.cell, statementOf(star.use.node!), line)
      );
    }
  }
};
