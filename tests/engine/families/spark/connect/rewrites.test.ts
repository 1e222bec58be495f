import { documentOf, engine, migrate, sources } from '../../../harness';
import { fixes, FRAME, leaves, SCALA, testConnectRule } from './harness';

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

testConnectRule(
  'connect-context-call',
  {
    'moves to the session': fixes(
      'c = spark.sparkContext\nc.version',
      'c = spark.sparkContext\nspark.version',
      'safe'
    ),
    'uploads a file': fixes(
      'spark.sparkContext.addFile(path,)',
      'spark.addArtifact(path, file=True,)',
      'review'
    ),
    'keeps the level of the log as a comment': fixes(
      'if a:\n    sc.setLogLevel("INFO")',
      'if a:\n    # sc.setLogLevel("INFO")\n    pass',
      'review'
    ),
    "uploads Scala's jar": {
      ...fixes('sc.addJar("a.jar")', 'spark.addArtifact("a.jar")', 'review'),
      ...SCALA
    }
  },
  {
    "a file of the cluster's": leaves('p = "hdfs:///a.py"\nsc.addPyFile(p)'),
    scanpy: leaves('import scanpy as sc\nsc.version')
  }
);

testConnectRule(
  'connect-parallelize',
  {
    'drops the RDD inside createDataFrame': fixes(
      'spark.createDataFrame(sc.parallelize(rows, 4), s)',
      'spark.createDataFrame(rows, s)',
      'review'
    ),
    'keeps a keyword': fixes(
      'sc.parallelize(rows).toDF(schema=s)',
      'spark.createDataFrame(rows, schema=s)',
      'review'
    ),
    'brackets a Scala range': {
      ...fixes(
        'sc.parallelize(1 to 3).toDF("n")',
        '(1 to 3).toSeq.toDF("n")',
        'review'
      ),
      ...SCALA
    }
  },
  {
    'an RDD that is mapped first': leaves('sc.parallelize(rows).map(f).toDF()'),
    'a comment that would go': leaves(
      '(sc.parallelize(rows)  # Mine\n  .toDF())'
    )
  }
);

testConnectRule(
  'connect-broadcast',
  {
    'makes no tuple of a last comma': fixes(
      'b = sc.broadcast(\n    a +\n    1,\n)\nb.value',
      'b = (a +\n    1)\nb',
      'review'
    ),
    'changes every value of the name': fixes(
      'b = sc.broadcast(1)\nf = lambda: b.value\nb = sc.broadcast(b.value + 1)',
      'b = 1\nf = lambda: b\nb = b + 1',
      'review',
      'review'
    )
  },
  {
    'one that is passed on': leaves('b = sc.broadcast(1)\nuse(b)'),
    "a join's hint": leaves(
      'from pyspark.sql import functions as F\nb = F.broadcast(df)\nb.value'
    )
  }
);

testConnectRule(
  'connect-unused-context',
  {
    'keeps settings as a comment': fixes(
      'from pyspark import SparkContext\nc = SparkContext(conf=conf)',
      'from pyspark import SparkContext\n# c = SparkContext(conf=conf)',
      'review'
    )
  },
  {
    'one that a later cell reads': leaves(
      'c = spark.sparkContext',
      'def f():\n    return c.range(1)'
    )
  }
);

testConnectRule(
  'connect-rdd',
  {
    'collects, and then maps': fixes(
      `${FRAME}df.rdd.map(lambda r: r.a + 1).collect()`,
      `${FRAME}[r.a + 1 for r in df.collect()]`,
      'review'
    ),
    "drops Scala's brackets": {
      ...fixes(
        'spark.range(1).rdd.isEmpty()',
        'spark.range(1).isEmpty',
        'safe'
      ),
      ...SCALA
    }
  },
  {
    "another object's rdd": leaves('holder.rdd.isEmpty()'),
    'a flatMap that does more': leaves(
      `${FRAME}df.rdd.flatMap(lambda x: x.a).collect()`
    )
  }
);

testConnectRule(
  'connect-to-json',
  {
    'takes the first': fixes(
      `${FRAME}df.toJSON().first()`,
      `${FRAME}df.selectExpr("to_json(struct(*))").first()[0]`,
      'review'
    )
  },
  {
    'an f-string': leaves(`${FRAME}f"{df.toJSON().first()}"`),
    "another object's toJSON": leaves('chart.toJSON().first()'),
    "Scala's, which gives a frame": {
      ...leaves('spark.range(1).toJSON().collect()'),
      ...SCALA
    }
  }
);

const IMPORT = 'from pyspark.sql.functions import';

testConnectRule(
  'connect-udf-class',
  {
    'imports udf once': fixes(
      `${IMPORT} *\nf = UserDefinedFunction(a, t)\ng = UserDefinedFunction(b)`,
      `${IMPORT} *\n${IMPORT} udf\nf = udf(a, t)\ng = udf(b)`,
      'safe',
      'safe'
    ),
    'leaves a variable its name': fixes(
      `${IMPORT} UserDefinedFunction\nudf = UserDefinedFunction(a, t)`,
      `${IMPORT} UserDefinedFunction\n${IMPORT} udf as spark_udf\nudf = spark_udf(a, t)`,
      'safe'
    )
  },
  {
    'a class of that name': leaves(
      'class UserDefinedFunction: pass\nUserDefinedFunction(a)'
    )
  }
);

testConnectRule(
  'connect-master',
  {
    'is review in a plain notebook': {
      ...fixes(
        's = SparkSession.builder \\\n  .config("spark.master", "local") \\\n  .getOrCreate()',
        's = SparkSession.builder \\\n  .getOrCreate()',
        'review'
      ),
      kernel: 'python3'
    }
  },
  { "another object's master": leaves('window.master("a")') }
);

describe('a whole notebook', () => {
  const before = [
    'sc = spark.sparkContext\nsql = spark.range(1).sql_ctx\nb = sc.broadcast(1)',
    'sql.range(b.value)'
  ];
  const options = { master: 'sc://host', fromSpark: '4.0' };
  const session =
    'from pyspark.sql import SparkSession\n\nspark = SparkSession.builder.remote("sc://host").getOrCreate()';
  const expectMigrated = (cells: string[]) => {
    expect(cells.slice(0, -1).sort()).toEqual(['b = 1', session]);
    expect(cells.at(-1)).toBe('spark.range(b)');
  };

  it('loses its contexts with their last uses', async () => {
    expectMigrated(await migrate({ before, options }));
  });

  it.each([0, -1])('does so click by click, from finding %i on', async end => {
    let scan = await engine.scan(documentOf({ before }), options);
    while (scan.findings.length > 0) {
      expect(scan.findings.map(({ level }) => level)).not.toContain('manual');
      scan = await engine.scan(scan.fix(scan.findings.at(end)!).after, options);
    }
    expectMigrated(sources(scan.source));
  });
});
