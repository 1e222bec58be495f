import { missingSession } from '../../../../../src/engine/families/sparkmagic/rules/missing-session';
import {
  documentOf,
  engine,
  migrate,
  SESSION,
  sessionCell,
  sources,
  testRule
} from '../../../harness';

const IMPORT = 'from pyspark.sql import SparkSession\n\n';
const HIVE = sessionCell(['.enableHiveSupport()']);
const SCALA_IMPORT = 'import org.apache.spark.sql.SparkSession\n';
const SCALA_SPARK =
  '\nval spark = SparkSession.builder().master("local").getOrCreate()';

const above = (session: string, ...before: string[]) => ({
  before,
  after: [session, ...before],
  levels: ['safe']
});

it('stops no session for a local `sc` above `%%configure`', async () => {
  const cells = await migrate({
    before: [
      '%%local\nsc = 1',
      '%%configure -f\n{"name": "a"}',
      '%%local\nprint(sc)'
    ]
  });
  expect([cells[0], cells.at(-1)]).toEqual(['sc_local = 1', 'print(sc_local)']);
  expect(cells.join()).not.toContain('stop');
});

it("imports Scala's functions for a name that a query's frame does not take", async () => {
  const scan = await engine.scan(
    documentOf({
      kernel: 'sparkkernel',
      before: [
        'val max = 1',
        '%%configure -f\n{}',
        '%%sql -o max\nSELECT 1',
        'max.show()'
      ]
    })
  );
  const configure = scan.findings.find(({ rule }) => rule === 'session-magic')!;
  expect(sources(scan.fix(configure).after).join()).toContain('functions._');
});

testRule(
  missingSession,
  {
    'goes above the first use': {
      before: ['x = 1', 'spark.range(x)'],
      after: ['x = 1', SESSION, 'spark.range(x)'],
      levels: ['safe'],
      message: "on this kernel's machine"
    },
    "does not take a local `spark` for Scala's": {
      kernel: 'sparkkernel',
      before: ['%%local\nspark = 1', 'Seq(1).toDF()'],
      after: [
        '%%local\nspark = 1',
        `${SCALA_IMPORT}${SCALA_SPARK}\nimport spark.implicits._`,
        'Seq(1).toDF()'
      ],
      levels: ['safe']
    },
    'counts a query as a use': above(SESSION, '%%sql\nSELECT 1'),
    'counts %dataset as a use': above(
      SESSION,
      '%dataset read --datasetId a --dataFrame df --mode batch'
    ),
    'counts a use in a function': above(
      SESSION,
      'def load():\n    return spark.range(1)'
    ),
    'counts a use in an f-string': above(SESSION, 'print(f"{spark.version}")'),
    'sees past a syntax error': above(SESSION, 'x = = 1\nspark.range(1)'),
    'goes above PySpark calls that need a session': above(
      SESSION,
      'from pyspark.sql.functions import col\nbig = col("n") > 1',
      'spark.range(3)'
    ),
    "imports Livy's other names": above(
      HIVE.replace(
        'SparkSession\n',
        'HiveContext, SparkSession\nfrom pyspark.streaming import StreamingContext\n'
      ) + '\nsc = spark.sparkContext',
      'HiveContext(sc), StreamingContext(sc, 1)'
    ),
    'adds Hive for a table from outside': above(
      HIVE,
      '%%sql\nSELECT * FROM sales.orders'
    ),
    'takes a definition in a branch for none': {
      before: ['if local:\n    spark = make()\n    spark.range(1)', 'spark'],
      after: [
        'if local:\n    spark = make()\n    spark.range(1)',
        SESSION,
        'spark'
      ],
      levels: ['safe']
    },
    'counts getActiveSession as a use': above(
      SESSION,
      'spark = SparkSession.getActiveSession()'
    ),
    "imports Scala's functions above the notebook's own names": {
      ...above(
        `${SCALA_IMPORT}import org.apache.spark.sql.functions._\n${SCALA_SPARK}\nimport spark.implicits._`,
        'val window = 7',
        'Seq(window) toDF "n" select col("n")'
      ),
      kernel: 'sparkkernel'
    },
    'takes the frame of -o for no Scala function': {
      ...above(
        SCALA_IMPORT + SCALA_SPARK,
        '%%sql -o max\nSELECT 1',
        'max.show()'
      ),
      kernel: 'sparkkernel'
    },
    'counts toDF as a use': above(SESSION, 'rdd.toDF()'),
    'imports sys, as %%sql did': above(
      `import sys\n${SESSION}`,
      '%%sql\nSELECT 1',
      'sys.version'
    ),
    'adds Hive for a saved table': above(
      HIVE,
      'spark.range(1).write.saveAsTable("t")'
    ),
    'adds no Hive for views of its own': above(
      SESSION,
      'spark.range(1).createOrReplaceTempView("T")',
      '%%sql\nWITH u AS (SELECT extract(year FROM day) FROM t) SELECT * FROM u -- FROM other'
    ),
    "builds on the notebook's own session": {
      before: [`${SESSION}  # mine\nsc.range(1)`],
      after: [`${SESSION}  # mine\nsc = spark.sparkContext\nsc.range(1)`],
      levels: ['safe']
    },
    'adds just a missing import': {
      before: ['spark = SparkSession.builder.getOrCreate()'],
      after: [
        'from pyspark.sql import SparkSession\nspark = SparkSession.builder.getOrCreate()'
      ],
      levels: ['safe']
    },
    'names the master, as text': {
      ...above(sessionCell(['.master("a\\"b")']), 'spark'),
      options: { master: 'a"b' }
    },
    'defines no sc for Spark Connect, where that would fail': {
      ...above(
        `${IMPORT}spark = SparkSession.builder.remote("sc://host").getOrCreate()`,
        'sc.range(1), spark.table("sales.orders")'
      ),
      options: { master: 'sc://host' }
    },
    ...Object.fromEntries(
      [
        'connect',
        'sc://host:443/;use_ssl=true;token=hunter2',
        'sc://host/;x-api-key=hunter2',
        'sc://kim:hunter2@host'
      ].map(master => [
        `leaves ${master} to SPARK_REMOTE`,
        {
          ...above(
            `${IMPORT}# Connects to the server that the environment variable SPARK_REMOTE names.\nspark = SparkSession.builder.getOrCreate()`,
            'spark'
          ),
          options: { master },
          message: 'server that `SPARK_REMOTE` names'
        }
      ])
    ),
    "takes sparkmagic's default settings": {
      ...above(sessionCell(['.config("spark.driver.memory", "1g")']), 'spark'),
      options: { sessionConfigs: { driverMemory: '1g' } }
    },
    "gives them to the notebook's own builder, and judges them": {
      before: ['x = 1', SESSION],
      after: [
        'x = 1',
        sessionCell(
          ['.config("a", "1")'],
          '# Not carried over: proxyUser = "kim"\n'
        ),
        SESSION
      ],
      options: { sessionConfigs: { proxyUser: 'kim', conf: { a: 1 } } },
      levels: ['review']
    },
    'knows further kernels from the options': {
      ...above(SESSION, 'spark'),
      kernel: 'acme-spark-2',
      options: { oldKernels: { 'acme-spark': 'python' } }
    },
    "gives Scala Livy's imports": {
      ...above(
        `${SCALA_IMPORT}import org.apache.spark.sql.functions._\n${SCALA_SPARK}\n@transient val sc = spark.sparkContext\nimport spark.implicits._\nimport spark.sql`,
        'sql("SELECT 1 AS a").select($"a", lit(sc.version))'
      ),
      kernel: 'sparkkernel'
    },
    'gives Scala no import that it does not use': {
      ...above(
        SCALA_IMPORT + SCALA_SPARK,
        'val max = 3\nspark.range(max).collect().foreach(col => println(col))'
      ),
      kernel: 'sparkkernel'
    },
    'tells an R notebook what to add': {
      kernel: 'sparkrkernel',
      before: ['head(df)'],
      levels: ['manual'],
      message: 'sparkR.session()'
    }
  },
  {
    'a notebook that defines it': { before: [SESSION, 'spark.range(1)'] },
    'a parameter, an attribute and a keyword': {
      before: ['def f(spark):\n    return spark.sc, g(sc=1)']
    },
    'comments and text': { before: ['# spark\nprint("sc")'] },
    'a local name': { before: ['%%local\nsc.fit()'] },
    'a plain PySpark notebook': {
      kernel: 'python3',
      before: ['spark.range(1)']
    },
    'a Scala parameter': {
      kernel: 'sparkkernel',
      before: ['def f(sc: Int) = sc + 1']
    }
  }
);
