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
    'the other vectors under a name of their own': leaves(
      'from pyspark.ml import Pipeline\nfrom pyspark.ml.linalg import Vectors\nfrom pyspark.mllib.linalg import Vectors as Old'
    ),
    'vectors that are converted': leaves(
      'from pyspark.ml.linalg import Vectors\nfrom pyspark.mllib.util import MLUtils\nMLUtils.convertVectorColumnsFromML(df)'
    ),
    'a notebook that uses both': leaves(
      'from pyspark.ml import Pipeline\nfrom pyspark.mllib.linalg import Vectors\nfrom pyspark.mllib.stat import Statistics'
    )
  }
);
