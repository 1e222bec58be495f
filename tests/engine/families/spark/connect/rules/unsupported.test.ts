import { FRAME, leaves, SCALA, testConnectRule, reports } from '../harness';

testConnectRule(
  'connect-unsupported',
  {
    'reports a context under any name, and the line that names it': {
      ...reports(
        '`spark.read.text`',
        'ctx = spark.sparkContext',
        'ctx.textFile(p)'
      ),
      levels: ['manual', 'manual']
    },
    'reports a session that a function is given': reports(
      'no `SparkContext`',
      'def f(session):\n    return session.sparkContext.range(1)'
    ),
    'reports an RDD once a cell': reports(
      'no RDDs',
      `${FRAME}a = df.rdd\nb = df.rdd`
    ),
    'knows a frame by the use of its RDD': reports(
      'no RDDs',
      'def f(df):\n    return df.rdd.map(g)'
    ),
    'reports a look-up that no other rule takes': reports(
      '`spark.conf.get`',
      'sc.getConf().get("spark.yarn.appMasterEnv.REGION")'
    ),
    'reports the JVM': reports('Java process', 'spark._jvm.System.gc()'),
    'reports mllib where it is used': reports(
      '`pyspark.ml`',
      'from pyspark.mllib import tree',
      'tree.RandomForest.trainRegressor(data)'
    ),
    "reports SparkFiles in the notebook's own code": reports(
      'only inside a UDF',
      'from pyspark import SparkFiles\nSparkFiles.get("a")'
    ),
    'reports a master in a configuration': reports(
      'names a master',
      'SparkConf().setMaster("local")'
    ),
    'reports ml for Spark 3.5': {
      ...reports(
        'since Spark 4',
        'from pyspark.ml import Pipeline\nPipeline().fit(df)'
      ),
      options: { toSpark: '3.5' }
    },
    "reports a Scala cell's function": {
      ...reports('registerClassFinder', 'spark.range(1).map(_ + 1)'),
      ...SCALA
    },
    'reports a plain notebook': {
      ...reports(
        'no `SparkContext`',
        'import pyspark\npyspark.SparkContext().range(1)'
      ),
      kernel: 'python3'
    }
  },
  {
    'what a rule rewrites': leaves(
      `${FRAME}c = spark.sparkContext\nc.version, df.rdd.isEmpty(), SQLContext(c).sql(q)`
    ),
    'names that hold something else': leaves(
      'import scanpy as sc\nsc.read(p)\nself.rdd.map(f)\nargs.rdd'
    ),
    'an import that nothing uses': leaves(
      'from pyspark.mllib.util import MLUtils\nfrom pyspark import SparkContext'
    ),
    "mllib's vectors": leaves(
      'from pyspark.mllib.linalg import Vectors\nVectors.dense([1])'
    ),
    'ml on Spark 4': leaves(
      'from pyspark.ml import Pipeline\nPipeline().fit(df)'
    ),
    "EMR's package calls, which have a rule": leaves('sc.list_packages()'),
    "Scala's collections and columns": {
      ...leaves('Seq(1).map(_ + 1)\nspark.range(1).filter($"id" > 1)'),
      ...SCALA
    },
    Glue: { ...leaves('sc.range(1)'), kernel: 'glue_pyspark' },
    'Data Flow': {
      ...leaves('%load_ext dataflow.magics', '%%spark\nsc.range(1)'),
      kernel: 'python3'
    }
  }
);
