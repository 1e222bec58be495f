import { fixes, leaves, SCALA, testConnectRule } from '../harness';

const OWN =
  'from pyspark.sql import SparkSession, SQLContext\nss = SparkSession.builder.getOrCreate()\n';

testConnectRule(
  'connect-sql-context',
  {
    "follows another name, to a plain notebook's own session": {
      ...fixes(
        `${OWN}c = SQLContext(ss.sparkContext)\nc.setConf("a", "b")`,
        `${OWN}c = SQLContext(ss.sparkContext)\nss.conf.set("a", "b")`,
        'safe'
      ),
      kernel: 'python3'
    },
    'takes one that is made on the spot': fixes(
      'HiveContext(sc).read.csv(p)',
      'spark.read.csv(p)',
      'safe'
    ),
    'registers a view': fixes(
      'sqlContext.registerDataFrameAsTable(df, "t")',
      'df.createOrReplaceTempView("t")',
      'safe'
    ),
    'doubts one that is passed on': fixes(
      'load(sqlContext)',
      'load(spark)',
      'review'
    ),
    "rewrites Scala's import": {
      ...fixes(
        'import sqlContext.implicits._',
        'import spark.implicits._',
        'safe'
      ),
      ...SCALA
    }
  },
  {
    'a name that holds something else': leaves(
      'sqlContext = connect()\nsqlContext.sql("a")'
    ),
    'a function with a `spark` of its own': leaves(
      'def f(spark):\n    return sqlContext.sql(spark)'
    ),
    'a plain notebook whose target is only a URL': {
      before: [`${OWN}SQLContext(ss.sparkContext).sql("a")`],
      kernel: 'python3',
      options: { master: 'sc://host' }
    }
  }
);
