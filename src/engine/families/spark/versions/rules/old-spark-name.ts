import type { Rule } from '../../../../core/rule';
import type { ValueType } from '../../../../semantic/spark-api';
import { typeOf } from '../../../../semantic/types';
import { isInstance } from '../classes';
import { MOVING, newSpark } from '../move';
import {
  checkRenames,
  oldName,
  type MemberRow,
  type RenameRow
} from '../renames';

const typed =
  (type: ValueType): MemberRow['on'] =>
  (analysis, receiver) =>
    typeOf(analysis, receiver) === type;
const madeBy =
  (path: string): MemberRow['on'] =>
  (analysis, receiver) =>
    isInstance(analysis, receiver, path);

const frame = typed('frame');
const context = typed('sql-context');
const accuracy = {
  on: madeBy('mllib.evaluation.MulticlassMetrics'),
  to: 'accuracy',
  attribute: true,
  scalaToo: true
};

const WRITES =
  'This code writes: check its mode and its format, which is Parquet unless it names one.';
const PANDAS_API =
  'It gives a frame of `pyspark.pandas`, which needs pandas 2, and in Spark 4.0 ANSI mode off.';
const STREAMS =
  'Move to Structured Streaming, which has `spark.readStream.format("kafka")`.';
const COST =
  'For the training data, use `summary.trainingCost`. `ClusteringEvaluator` gives another measure.';
const FUNCTIONS = 'pyspark.sql.functions';
const SCALA = 'org.apache.spark';

// prettier-ignore
const ROWS: readonly RenameRow[] = [
  { name: 'map', on: frame, to: 'rdd.map' },
  { name: 'flatMap', on: frame, to: 'rdd.flatMap' },
  { name: 'mapPartitions', on: frame, to: 'rdd.mapPartitions' },
  { name: 'precision', ...accuracy },
  { name: 'recall', ...accuracy },
  { name: 'fMeasure', ...accuracy },
  { name: 'jsonFile', on: context, to: 'read.json', plain: 2 },
  { name: 'jsonRDD', on: context, to: 'read.json', plain: 2 },
  { name: 'parquetFile', on: context, to: 'read.parquet' },
  { name: 'load', on: context, to: 'read.load', plain: 3 },
  { name: 'inferSchema', on: context, to: 'createDataFrame', plain: 1 },
  { name: 'applySchema', on: context, to: 'createDataFrame', plain: 2 },
  { name: 'registerAsTable', on: frame, to: 'createOrReplaceTempView' },
  { name: 'saveAsParquetFile', on: frame, to: 'write.parquet', note: WRITES },
  { name: 'saveAsTable', on: frame, to: 'write.saveAsTable', plain: 3, note: WRITES },
  { name: 'save', on: frame, to: 'write.save', plain: 3, note: WRITES },
  { name: 'insertInto', on: frame, to: 'write.insertInto', note: 'It matches columns by position.' },
  { name: 'to_koalas', on: frame, to: 'pandas_api', since: 4, note: PANDAS_API },
  { name: 'to_pandas_on_spark', on: frame, to: 'pandas_api', since: 4, note: PANDAS_API },
  { name: 'computeCost', on: madeBy('ml.clustering.KMeans.fit'), scalaToo: true, note: COST },
  { name: 'computeCost', on: madeBy('ml.clustering.KMeansModel.load'), note: COST },
  { name: 'apply', on: (_, { node }) => node.text === 'RowEncoder', scalaToo: true, note: `Use \`${SCALA}.sql.Encoders.row\`.` },
  { name: 'readImages', on: (_, { node }) => node.text.endsWith('ImageSchema'), scalaToo: true, note: 'Use `spark.read.format("image")`.' },
  { path: `${FUNCTIONS}.rowNumber`, to: 'row_number' },
  { path: `${FUNCTIONS}.denseRank`, to: 'dense_rank' },
  { path: `${FUNCTIONS}.percentRank`, to: 'percent_rank' },
  { path: `${FUNCTIONS}.cumeDist`, to: 'cume_dist' },
  { path: `${FUNCTIONS}.monotonicallyIncreasingId`, to: 'monotonically_increasing_id' },
  { path: `${FUNCTIONS}.sparkPartitionId`, to: 'spark_partition_id' },
  { path: 'pyspark.ml.feature.OneHotEncoderEstimator', to: 'OneHotEncoder' },
  { path: 'pyspark.streaming.kafka', note: STREAMS },
  { path: 'pyspark.streaming.flume', note: STREAMS },
  { path: 'databricks.koalas', note: 'Use `pyspark.pandas`, which needs pandas 2, and on Spark 3.5 NumPy 1.' },
  { path: `${SCALA}.ml.feature.OneHotEncoderEstimator`, to: 'OneHotEncoder' },
  { path: `${SCALA}.sql.catalyst.encoders.RowEncoder`, to: `${SCALA}.sql.Encoders.row`, whole: true, called: true },
  { path: `${SCALA}.sql.streaming.ProcessingTime`, to: 'Trigger.ProcessingTime' },
  { path: `${SCALA}.mllib.regression.LinearRegressionWithSGD`, note: `Use \`${SCALA}.ml.regression.LinearRegression\`.` },
  { path: `${SCALA}.streaming.kafka`, note: STREAMS },
  { path: `${SCALA}.streaming.flume`, note: STREAMS }
];

export const oldSparkName: Rule = {
  id: 'old-spark-name',
  summary: 'The code uses a name that Spark has removed.',
  why:
    "Among them are a Python frame's `map`, `OneHotEncoderEstimator`, `precision()` without a label, Spark 1's " +
    'readers, writers and window functions, and the old Kafka streams. A method is reported only where the type of ' +
    'its owner is certain. Names that are merely deprecated are left.',
  example: {
    before: ['spark.range(3).map(lambda row: row.id).collect()'],
    after: ['spark.range(3).rdd.map(lambda row: row.id).collect()']
  },
  triggers: { ...MOVING, words: ROWS.map(oldName) },
  check: analysis =>
    checkRenames(
      analysis,
      ROWS.filter(({ since = 0 }) => since <= newSpark(analysis))
    )
};
