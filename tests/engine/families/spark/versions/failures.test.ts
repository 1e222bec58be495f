import { launchSetting } from '../../../../../src/engine/families/spark/versions/rules/launch-setting';
import { mixedVectors } from '../../../../../src/engine/families/spark/versions/rules/mixed-vectors';
import { newSqlContext } from '../../../../../src/engine/families/spark/versions/rules/new-sql-context';
import { oldAccumulator } from '../../../../../src/engine/families/spark/versions/rules/old-accumulator';
import { oldCollections } from '../../../../../src/engine/families/spark/versions/rules/old-collections';
import { oldScalaJar } from '../../../../../src/engine/families/spark/versions/rules/old-scala-jar';
import { refusedCall } from '../../../../../src/engine/families/spark/versions/rules/refused-call';
import { unfittedEncoder } from '../../../../../src/engine/families/spark/versions/rules/unfitted-encoder';
import { testRule } from '../../../harness';
import { fixes, from, leaves, SCALA, TO_3 } from './cases';

testRule(
  oldScalaJar,
  {
    "reports other vendors' jars": fixes(
      'manual manual',
      'jars = "io.delta:delta-core_2.12:1.0.1,/lib/a_2.11-1.jar"',
      undefined,
      { message: 'delta-spark' }
    ),
    'reports a retired module': fixes(
      'manual',
      'jar = "org.apache.spark:spark-streaming-kafka-0-8_2.11:2.1.0"'
    ),
    'takes the exact version': fixes(
      'review',
      '"org.apache.spark:spark-avro_2.11:2.4.4"',
      '"org.apache.spark:spark-avro_2.12:3.5.6"',
      { options: { toSpark: '3.5.6' } }
    )
  },
  {
    'a jar that fits': leaves('jar = "a:b_2.12:1.0"', TO_3),
    'a file that is no jar': leaves('open("sales_2.11.csv")')
  }
);

testRule(
  unfittedEncoder,
  {
    'follows a variable': fixes(
      'review',
      'from pyspark.ml.feature import *\ne = OneHotEncoder().setInputCol("a")\ne.transform(df)',
      'from pyspark.ml.feature import *\ne = OneHotEncoder().setInputCol("a")\ne.fit(df).transform(df)'
    )
  },
  {
    'a fitted one': leaves(
      'from pyspark.ml.feature import OneHotEncoder\ne = OneHotEncoder()\ne = e.fit(df)\ne.transform(df)'
    ),
    "scikit-learn's": leaves(
      'from sklearn.preprocessing import OneHotEncoder\ne = OneHotEncoder()\ne.fit(x)\ne.transform(x)'
    )
  }
);

testRule(
  newSqlContext,
  {
    'finds the session where no name holds it': fixes(
      'safe',
      'val c = new SQLContext(sc)',
      'val c = org.apache.spark.sql.SparkSession.builder().getOrCreate().sqlContext',
      { path: 'Job.scala', ...from('2.4') }
    )
  },
  {
    "Python's": leaves('SQLContext(sc)'),
    'a move to 3.5': leaves('new SQLContext(sc)', { ...SCALA, ...TO_3 })
  }
);

testRule(
  oldAccumulator,
  {
    'takes a whole sum': fixes(
      'review',
      'val a = sc.accumulator(0.0)\na += n * 2 + 1',
      'val a = sc.doubleAccumulator\na.add(n * 2 + 1)',
      SCALA
    ),
    'reports one that starts elsewhere': fixes(
      'manual',
      'val a = sc.accumulator(5)',
      undefined,
      SCALA
    )
  },
  { "Python's": leaves('a = sc.accumulator(0)') }
);

testRule(
  oldCollections,
  {
    'reports a single conversion': fixes(
      'manual',
      'import scala.collection.JavaConversions.asScalaBuffer',
      undefined,
      SCALA
    ),
    'converts an array of objects': fixes(
      'safe',
      'sc.parallelize(Array(("a", 1)), 2)',
      'sc.parallelize(Array(("a", 1)).toSeq, 2)',
      SCALA
    ),
    'converts a buffer': fixes(
      'review review',
      'val a = ListBuffer.empty[Int]\nsc.parallelize(a)\na.toDF',
      'val a = ListBuffer.empty[Int]\nsc.parallelize(a.toSeq)\na.toSeq.toDF',
      SCALA
    )
  },
  {
    'a move to 3.5': leaves('items.par', { ...SCALA, ...TO_3 }),
    'an array of numbers': leaves('sc.parallelize(Array(1, -2.5))', SCALA),
    'a stated type': leaves(
      'def f: RDD[String] = {\n  sc.parallelize(Array("a"))\n}',
      SCALA
    ),
    'what a buffer gave': leaves(
      'val a = ListBuffer(1).toList\nval b = ArrayBuffer(1) mkString ""\na.toDF\nsc.parallelize(b)',
      SCALA
    ),
    Python: leaves('golf.par')
  }
);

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

testRule(
  launchSetting,
  {
    'leaves a block a body': fixes(
      'review',
      'if big:\n    spark.conf.set("spark.driver.memory",\n        "4g")',
      'if big:\n    # spark.conf.set("spark.driver.memory",\n#         "4g")\n    pass'
    ),
    "knows the JVM's options": fixes(
      'review',
      'spark.conf.set("spark.executor.extraJavaOptions", "-Dx")',
      '# spark.conf.set("spark.executor.extraJavaOptions", "-Dx")'
    ),
    'reports a SQL cell': fixes('manual', '%%sql\nSET spark.executor.memory=4g')
  },
  {
    'a SparkConf': leaves(
      'conf = SparkConf()\nconf.set("spark.executor.memory", "4g")'
    )
  }
);

testRule(
  refusedCall,
  {
    'reports a path that is given twice': fixes(
      'manual manual',
      'spark.read.option("path", a).format("csv").load(b)\nspark.range(1).write.option("path", a).parquet(b)'
    ),
    'reports a fraction of a day': fixes(
      'manual',
      'spark.sql("SELECT date_add(day, 1.5) FROM t")'
    ),
    'reports an untyped udf': fixes(
      'manual',
      'udf((n: Int) => n, IntegerType)',
      undefined,
      SCALA
    )
  },
  {
    "Python's udf": leaves('udf(lambda n: n, IntegerType())'),
    'one path': leaves(
      'spark.read.option("path", a).load()\nspark.range(1).write.option("path", a).saveAsTable("t")'
    ),
    'whole days': leaves('%%sql\nSELECT date_add(day, 15) FROM t'),
    'a plain count': leaves('%%sql\nSELECT t.*, count(*) FROM t')
  }
);
