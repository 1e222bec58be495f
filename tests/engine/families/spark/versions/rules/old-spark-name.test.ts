import { oldSparkName } from '../../../../../../src/engine/families/spark/versions/rules/old-spark-name';
import { testRule } from '../../../../harness';
import { fixes, leaves, SCALA, TO_3 } from '../cases';

const F = 'from pyspark.sql.functions import';
const ML = 'import org.apache.spark.ml.feature';

testRule(
  oldSparkName,
  {
    'follows a split': fixes(
      'safe',
      'a, b = spark.range(9).randomSplit([1, 1])\nb.map(f)',
      'a, b = spark.range(9).randomSplit([1, 1])\nb.rdd.map(f)'
    ),
    'renames an import with its uses': fixes(
      'safe',
      `${F} rowNumber\nf(rowNumber=rowNumber(), b=x.rowNumber)`,
      `${F} row_number\nf(rowNumber=row_number(), b=x.rowNumber)`
    ),
    'renames after a star import': fixes(
      'safe',
      `${F} *\ndenseRank()`,
      `${F} *\ndense_rank()`
    ),
    'will not take a name that is in use': fixes(
      'manual',
      `${F} rowNumber\nrow_number = rowNumber()`
    ),
    'will not take the name of a local variable': fixes(
      'manual',
      `${F} *\ndef rank():\n    dense_rank = denseRank()`
    ),
    'renames what a function imports': fixes(
      'safe',
      `def number():\n    ${F} rowNumber\n    return rowNumber()`,
      `def number():\n    ${F} row_number\n    return row_number()`
    ),
    'does not import one class twice': fixes(
      'safe',
      `${ML}.{OneHotEncoder, OneHotEncoderEstimator}\nnew OneHotEncoderEstimator()`,
      `${ML}.{OneHotEncoder}\nnew OneHotEncoder()`,
      SCALA
    ),
    'leaves arguments that changed to the user': fixes(
      'manual',
      'sqlContext.load(path, source="json")'
    ),
    'reports the old streams': fixes(
      'manual',
      'from pyspark.streaming.kafka import KafkaUtils'
    ),
    "reports a loaded model's cost": fixes(
      'manual',
      'from pyspark.ml.clustering import KMeansModel\nKMeansModel.load(path).computeCost(df)'
    ),
    'reports an encoder that is made by apply': fixes(
      'manual',
      'RowEncoder.apply(schema)',
      undefined,
      SCALA
    ),
    "reports a model's cost": fixes(
      'manual',
      'from pyspark.ml.clustering import KMeans\nmodel = KMeans().setK(2).fit(df)\nmodel.computeCost(df)'
    )
  },
  {
    'the map of an RDD, of pandas and of an unknown value': leaves(
      'df = spark.range(1)\ndf.rdd.map(f), df.toPandas().map(f), other.map(f)'
    ),
    'a parameter with an old name': leaves(
      `${F} *\ndef f(rowNumber):\n    return rowNumber`
    ),
    "the map of Glue's frame": leaves(
      'rows = glueContext.create_dynamic_frame.from_catalog("d", "t")\nrows.printSchema()\nrows.map(f)'
    ),
    'the recall of each label': leaves(
      'import org.apache.spark.mllib.evaluation.MulticlassMetrics\nval m = new MulticlassMetrics(p)\nm.labels.map(m.recall)',
      SCALA
    ),
    'a column called map': leaves('spark.table("t").map'),
    "Scala's map": leaves('spark.range(1).map(f)', SCALA),
    'the precision of a label, and of other metrics': leaves(
      'from pyspark.mllib.evaluation import MulticlassMetrics\nMulticlassMetrics(p).precision(1.0), mine.precision()'
    ),
    "a function of the user's": leaves(
      'import pyspark\ndef rowNumber(): pass\nrowNumber()'
    ),
    "mllib's cost": leaves(
      'from pyspark.mllib.clustering import KMeans\nKMeans.train(rdd, 2).computeCost(rdd)'
    ),
    'what 3.5 still has': leaves('spark.range(1).to_koalas()', TO_3),
    'a plain notebook': leaves('spark.range(1).map(f)', { kernel: 'python3' })
  }
);
