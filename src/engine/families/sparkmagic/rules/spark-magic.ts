import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { isHead } from '../magics/edits';
import { label, magicUses } from '../magics/magic-uses';
import {
  pandasDifferences,
  requirePandasHelper
} from '../magics/pandas-helper';
import { at, manual } from '../magics/reports';
import {
  copiedName,
  rewriteSparkCode,
  sparkCodeDifferences,
  sparkCodeObstacle
} from '../magics/spark-code';
import { merge } from '../namespaces/merge';

export const sparkMagic: Rule = {
  id: 'spark-magic',
  summary: '`%%spark`, `%%pyspark` or `%%synapse` sends a cell to Spark.',
  why:
    'Spark now runs in the kernel, so the body stands alone. `-o` copied a frame to pandas afterwards; the fix ' +
    'writes that copy out, with the same row limit and column types.',
  example: {
    kernel: 'python3',
    before: ['%load_ext sparkmagic.magics', '%%spark\nspark.range(3).show()'],
    after: ['%load_ext sparkmagic.magics', 'spark.range(3).show()']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'code')) {
      if (isHead(use) && use.cell.language !== analysis.language) {
        continue;
      }
      const obstacle = sparkCodeObstacle(analysis, use);
      const name = copiedName(analysis, use);
      const copy = name
        ? ` \`${name}\` is still copied to pandas, with the same rows.`
        : '';
      yield obstacle
        ? manual(use, obstacle)
        : {
            ...at(use),
            ...safeUnless(
              `${label(use)} sent code to Spark, which now runs in this kernel.${copy}`,
              [
                ...sparkCodeDifferences(analysis, use),
                ...(name ? pandasDifferences(analysis, use) : [])
              ]
            ),
            requires: [
              ...(name ? requirePandasHelper(analysis) : []),
              ...merge(analysis).steps
            ],
            step: { patch: () => rewriteSparkCode(analysis, use) }
          };
    }
  }
};
