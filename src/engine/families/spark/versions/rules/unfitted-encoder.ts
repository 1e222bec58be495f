import { insert } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { isInstance } from '../classes';
import { MOVING } from '../move';
import { at, review } from '../reports';

export const unfittedEncoder: Rule = {
  id: 'unfitted-encoder',
  summary: 'A `OneHotEncoder` transforms without being fitted.',
  why: 'Since Spark 3 it is an estimator. The fix fits it on the frame that it transforms, as the old one did by itself. A `Pipeline` fits its stages, so one in there is left.',
  example: {
    before: [
      'from pyspark.ml.feature import OneHotEncoder\nOneHotEncoder(inputCol="a", outputCol="b").transform(df)'
    ],
    after: [
      'from pyspark.ml.feature import OneHotEncoder\nOneHotEncoder(inputCol="a", outputCol="b").fit(df).transform(df)'
    ]
  },
  triggers: { ...MOVING, words: ['OneHotEncoder'] },
  *check(analysis) {
    for (const call of analysis.calls('transform')) {
      const { cell, receiver, nameNode, argumentList } = call;
      if (
        receiver &&
        isInstance(
          analysis,
          { cell, node: receiver },
          'ml.feature.OneHotEncoder'
        )
      ) {
        yield review(
          at(call),
          'Since Spark 3, a `OneHotEncoder` must be fitted first. The fix calls `fit` on the same frame, which may read it once more.',
          insert(cell, nameNode.start, `fit${argumentList.text}.`)
        );
      }
    }
  }
};
