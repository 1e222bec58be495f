import { mixedVectors } from '../../../../../../src/engine/families/spark/versions/rules/mixed-vectors';
import { testRule } from '../../../../harness';
import { fixes, leaves, SCALA } from '../cases';

testRule(
  mixedVectors,
  {
    'gives mllib its own': fixes(
      'review',
      'import org.apache.spark.mllib.stat.Statistics\nimport org.apache.spark.ml.linalg.Vectors',
      'import org.apache.spark.mllib.stat.Statistics\nimport org.apache.spark.mllib.linalg.Vectors',
      SCALA
    )
  },
  {
    'a notebook that uses both': leaves(
      'from pyspark.ml import Pipeline\nfrom pyspark.mllib.linalg import Vectors\nfrom pyspark.mllib.stat import Statistics'
    )
  }
);
