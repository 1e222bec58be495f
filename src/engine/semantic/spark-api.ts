/** What Spark's and pandas' names are and give, as far as rules need to know. */
import { wordSet } from '../syntax/collections';
import { SPARK_FUNCTIONS } from './known-names';

export type ValueType =
  | 'builder'
  | 'session'
  | 'context'
  | 'sql-context'
  | 'reader'
  | 'writer'
  | 'frame'
  | 'grouped'
  | 'na'
  | 'column'
  | 'rdd'
  | 'broadcast'
  | 'ml-stage'
  | 'ml-model'
  | 'pandas-frame'
  | 'pandas-series'
  | 'pandas-grouped'
  | 'pandas-reader';

/** For each type of result, the names that give it. A `.` marks an attribute; the rest are called. */
type Results = Partial<Record<ValueType, string>>;

const QUERIES = 'sql table range createDataFrame createDataset';

const MEMBERS: Partial<Record<ValueType, Results>> = {
  builder: {
    builder: 'appName config master remote enableHiveSupport',
    session: 'getOrCreate create'
  },
  session: {
    builder: '.builder',
    session: 'newSession',
    context: '.sparkContext ._sc',
    'sql-context': '.sqlContext',
    reader: '.read .readStream',
    frame: `${QUERIES} .emptyDataFrame`
  },
  'sql-context': {
    session: '.sparkSession',
    context: '.sparkContext ._sc',
    reader: '.read .readStream',
    frame: `${QUERIES} jsonFile jsonRDD parquetFile load inferSchema applySchema`
  },
  context: {
    rdd: `parallelize makeRDD range emptyRDD union textFile wholeTextFiles binaryFiles sequenceFile
      pickleFile objectFile hadoopFile newAPIHadoopFile newAPIHadoopRDD`,
    broadcast: 'broadcast'
  },
  reader: {
    reader: 'format option options schema',
    frame: 'load table parquet csv json orc text textFile jdbc xml'
  },
  writer: {
    writer:
      'format option options mode partitionBy bucketBy sortBy outputMode trigger queryName'
  },
  frame: {
    frame: `agg alias as cache checkpoint coalesce crossJoin crosstab describe distinct drop
      dropDuplicates drop_duplicates dropna except exceptAll fillna filter hint intersect
      intersectAll join limit localCheckpoint melt offset orderBy persist repartition
      repartitionByRange replace sample sampleBy select selectExpr sort sortWithinPartitions
      subtract summary union unionAll unionByName unpersist unpivot where withColumns
      withColumnsRenamed withWatermark`,
    session: '.sparkSession',
    'sql-context': '.sqlContext .sql_ctx',
    writer: '.write .writeStream',
    grouped: 'groupBy groupby rollup cube',
    na: '.na',
    rdd: '.rdd'
  },
  grouped: {
    grouped: 'pivot',
    frame: 'agg apply applyInPandas avg count max mean min sum'
  },
  na: { frame: 'drop fill replace' },
  column: {
    column: `alias as asc astype between cast contains desc endswith getField getItem isin
      isNotNull isNull like otherwise over rlike startswith substr when`
  },
  rdd: {
    rdd: `aggregateByKey cache cartesian coalesce cogroup combineByKey distinct filter flatMap
      flatMapValues foldByKey glom groupBy groupByKey intersection join keyBy keys leftOuterJoin
      map mapPartitions mapPartitionsWithIndex mapValues partitionBy persist reduceByKey
      repartition rightOuterJoin sample sortBy sortByKey subtract union values zip zipWithIndex`,
    context: '.context'
  },
  'ml-stage': { 'ml-model': 'fit', frame: 'transform' },
  'ml-model': { frame: 'transform', 'ml-model': '.bestModel' },
  'pandas-frame': {
    'pandas-frame': `append applymap assign astype copy corr describe drop drop_duplicates dropna
      explode ffill fillna head join melt merge nlargest nsmallest pivot pivot_table query reindex
      rename replace reset_index round sample select_dtypes set_index sort_index sort_values tail
      transpose .T`,
    'pandas-grouped': 'groupby'
  },
  'pandas-series': {
    'pandas-series':
      'astype copy dropna fillna head isin isna isnull map notna notnull replace sort_values tail value_counts',
    'pandas-frame': 'to_frame'
  },
  'pandas-reader': {
    'pandas-reader': 'distinct limit offset order_by select where',
    'pandas-frame': 'read'
  }
};

/** Methods that only Spark has, so that their result is known whatever they are called on. */
const UNIQUE: Results = {
  frame: 'toDF toDS withColumn withColumnRenamed selectExpr createDataFrame',
  'pandas-frame': 'toPandas'
};

/** Only a Spark frame has these, so they show what a value is. */
export const FRAME_ONLY = wordSet(
  'printSchema withColumn withColumnRenamed selectExpr createOrReplaceTempView registerTempTable toPandas'
);

function invert(results: Results): ReadonlyMap<string, ValueType> {
  return new Map(
    Object.entries(results).flatMap(([type, names]) =>
      [...wordSet(names)].map(name => [name, type as ValueType])
    )
  );
}

const BY_RECEIVER = new Map(
  Object.entries(MEMBERS).map(([type, results]) => [type, invert(results)])
);
const BY_NAME = invert(UNIQUE);

/** The type of a member of a value: `name` for a call's result, `.name` for an attribute. */
export function memberType(
  receiver: ValueType | undefined,
  member: string
): ValueType | undefined {
  // A setter of an ML stage returns it.
  if (
    (receiver === 'ml-stage' || receiver === 'ml-model') &&
    /^set[A-Z]/.test(member)
  ) {
    return receiver;
  }
  return (
    (receiver && BY_RECEIVER.get(receiver)?.get(member)) ?? BY_NAME.get(member)
  );
}

/** The estimators and transformers of `ml`, by its module. */
const ML_STAGES: Readonly<Record<string, string>> = {
  ml: 'Pipeline',
  'ml.feature': `Binarizer Bucketizer ChiSqSelector CountVectorizer FeatureHasher HashingTF IDF Imputer
    IndexToString MaxAbsScaler MinMaxScaler NGram Normalizer OneHotEncoder OneHotEncoderEstimator PCA
    PolynomialExpansion QuantileDiscretizer RFormula RegexTokenizer SQLTransformer StandardScaler
    StopWordsRemover StringIndexer Tokenizer VectorAssembler VectorIndexer VectorSlicer Word2Vec`,
  'ml.classification': `DecisionTreeClassifier GBTClassifier LinearSVC LogisticRegression
    MultilayerPerceptronClassifier NaiveBayes OneVsRest RandomForestClassifier`,
  'ml.regression': `DecisionTreeRegressor GBTRegressor GeneralizedLinearRegression IsotonicRegression
    LinearRegression RandomForestRegressor`,
  'ml.clustering': 'BisectingKMeans GaussianMixture KMeans LDA',
  'ml.recommendation': 'ALS',
  'ml.tuning': 'CrossValidator TrainValidationSplit'
};

/** What calling each gives, by its path below Spark's top package. */
const SPARK_CALLS = new Map<string, ValueType>([
  ...invert({
    session:
      'sql.SparkSession sql.SparkSession.getActiveSession sql.SparkSession.active',
    builder: 'sql.SparkSession.builder',
    context: 'SparkContext SparkContext.getOrCreate',
    'sql-context':
      'sql.SQLContext sql.SQLContext.getOrCreate sql.HiveContext sql.hive.HiveContext SQLContext HiveContext',
    frame: 'sql.functions.broadcast'
  }),
  ...Object.entries(ML_STAGES).flatMap(([module, names]) =>
    [...wordSet(names)].map(name => [`${module}.${name}`, 'ml-stage'] as const)
  )
]);

const OTHER_CALLS = invert({
  'pandas-frame': `pandas.DataFrame pandas.DataFrame.from_dict pandas.DataFrame.from_records
    pandas.crosstab pandas.get_dummies pandas.json_normalize pandas.merge pandas.pivot_table
    pandas.read_csv pandas.read_excel pandas.read_json pandas.read_parquet pandas.read_sql
    pandas.read_sql_query pandas.read_table`,
  'pandas-series': 'pandas.Series',
  'pandas-reader': 'platform_sdk.dataset_reader.DatasetReader'
});

/** Functions of `sql.functions` that make a function, or something else than a column. */
const NOT_COLUMNS = wordSet('udf udaf udtf pandas_udf UserDefinedFunction');

/** A path less `pyspark.` or `org.apache.spark.`, and less the module that merely defines a class. */
function belowSpark(path: string): string | undefined {
  return /^(?:pyspark|org\.apache\.spark)\.(.*)/
    .exec(path)?.[1]
    .replace(/\b(?:session|context|pipeline)\./, '');
}

/** What a call of the function or class with this qualified name gives. */
export function resultType(path: string): ValueType | undefined {
  const inSpark = belowSpark(path);
  if (inSpark === undefined) {
    return OTHER_CALLS.get(path);
  }
  const name = /^sql\.functions\.(\w+)$/.exec(inSpark)?.[1] ?? '';
  return (
    SPARK_CALLS.get(inSpark) ??
    (SPARK_FUNCTIONS.has(name) && !NOT_COLUMNS.has(name) ? 'column' : undefined)
  );
}

/** Whether a star import of the module is known to bind the name. */
export function isKnownExport(module: string, name: string): boolean {
  return belowSpark(module) === 'sql.functions'
    ? SPARK_FUNCTIONS.has(name)
    : resultType(`${module}.${name}`) !== undefined;
}
