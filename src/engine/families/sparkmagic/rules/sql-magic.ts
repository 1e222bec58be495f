import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { label, magicUses } from '../magics/magic-uses';
import {
  pandasDifferences,
  requirePandasHelper,
  showsThroughHelper
} from '../magics/pandas-helper';
import { at, manual } from '../magics/reports';
import {
  keepsPandas,
  rewriteSql,
  sqlDifferences,
  sqlObstacle
} from '../magics/sql';
import { readFetch } from '../magics/transfers';
import { merge } from '../namespaces/merge';

export const sqlMagic: Rule = {
  id: 'sql-magic',
  summary: '`%%sql` runs a query through Livy.',
  why:
    'The query becomes a call of `spark.sql` with the same text, row limit (2,500 unless `-n` gave another) and ' +
    'sampling. Where local code reads the frame of `-o`, it stays a pandas frame with the column types that ' +
    'sparkmagic gave it, through a helper in a collapsed cell. Where none does, it is the Spark frame. ' +
    'The helper also shows the table where the notebook has signs of values that `toPandas()` refuses, such as the year 9999. ' +
    '`-r` without `-m sample` is review, since sparkmagic ignored it.',
  example: {
    before: ['%%sql -n 10\nSELECT * FROM trips'],
    after: ['spark.sql("""SELECT * FROM trips""").limit(10).toPandas()']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'sql')) {
      const obstacle = sqlObstacle(analysis, use);
      if (obstacle || (use.call && analysis.language !== 'python')) {
        yield manual(
          use,
          obstacle ??
            'This Python call runs SQL on Spark. Write it as `spark.sql(…)` in a Scala cell.'
        );
        continue;
      }
      const name = readFetch(use.magic).output?.text;
      const pandas = keepsPandas(analysis, use);
      const frame = pandas
        ? ` Local code reads \`${name}\`, so it stays a pandas frame with the same rows.`
        : '';
      yield {
        ...at(use),
        ...safeUnless(
          `${label(use)} needs sparkmagic; \`spark.sql\` runs the same query.${frame}`,
          [
            ...sqlDifferences(analysis, use),
            ...(pandas ? pandasDifferences(analysis, use) : [])
          ]
        ),
        requires: [
          ...(pandas || showsThroughHelper(analysis, use)
            ? requirePandasHelper(analysis)
            : []),
          ...(name ? merge(analysis).steps : [])
        ],
        step: { patch: () => ({ edits: rewriteSql(analysis, use) }) }
      };
    }
  }
};
