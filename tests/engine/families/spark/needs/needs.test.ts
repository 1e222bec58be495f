import { groupNeeds, type Options } from '../../../../../src/engine';
import { documentOf, engine } from '../../../harness';

const find = (before: string[], kernel?: string, options?: Partial<Options>) =>
  engine.needs(documentOf({ before, kernel }), options);

async function needs(
  before: string[],
  kernel?: string,
  options?: Partial<Options>
) {
  return (await find(before, kernel, options))
    .filter(({ kind }) => kind !== 'note')
    .map(
      ({ kind, value, written }) =>
        `${kind} ${value}${written ? ' written' : ''}`
    );
}

it.each<[string, string[], string[]]>([
  [
    'a read and a write',
    [
      'df = spark.read.option("a", 1).csv("s3://b/in")',
      'clean(df).write.mode("append").parquet("/user/x/out")'
    ],
    ['path s3://b/in', 'path /user/x/out written']
  ],
  [
    'a path that is read and then written, once',
    ['spark.read.json("/a").write.json("/a")'],
    ['path /a written']
  ],
  [
    'constants, f-strings and formats',
    [
      'root, day = "hdfs:///data", 3',
      'spark.read.parquet(f"{root}/{day}", root + "/b", "%s/c" % root, "{}/{}".format(root, when()), os.path.join(root, "d"))'
    ],
    [
      'path hdfs:///data/3',
      'path hdfs:///data/b',
      'path hdfs:///data/c',
      'path hdfs:///data/{…}',
      'path hdfs:///data/d'
    ]
  ],
  [
    'a dictionary, a list and a loop',
    [
      'c = {"a": "/a", "b": "/b"}\nspark.read.orc(c["b"])',
      'for p in ["/c", "/d"]:\n    sc.textFile(p)'
    ],
    ['path /b', 'path /c', 'path /d']
  ],
  [
    "the notebook's own function",
    [
      'def save(df, to):\n    df.write.save(to)',
      'save(df, "/a")\nsave(df, to="/b")'
    ],
    ['path /a written', 'path /b written']
  ],
  [
    'a path that is made at run time',
    ['spark.read.csv(where)'],
    ['path {where}']
  ],
  ['a relative path', ['spark.read.csv("in.csv")'], ['path in.csv']],
  [
    'a reader in a variable, and options',
    [
      'r = spark.readStream\nr.load(path="/a").writeStream.option("checkpointLocation", "/c").start("/o")'
    ],
    ['path /a', 'path /c written', 'path /o written']
  ],
  [
    'models and RDDs',
    [
      'from pyspark.ml import PipelineModel\nm = PipelineModel.load("/m")\nm.write().overwrite().save("/n")\nrdd.saveAsTextFile("/t")'
    ],
    ['path /m', 'path /n written', 'path /t written']
  ],
  [
    'a path that goes to a library',
    ['run(sc, "/user/a/in.csv", f"s3://{bucket}/x")'],
    ['path /user/a/in.csv', 'path s3://{bucket}/x']
  ],
  [
    "Hadoop's commands",
    ['%%local\n!hdfs dfs -put a.csv /in/ 2>/dev/null\n# hdfs dfs -ls /no'],
    ['path /in/ written']
  ],
  [
    'a path without its secrets',
    [
      'spark.read.csv("s3a://KEY:se/cret@b/x")\nspark.read.csv("wasbs://c@a.net/x?sv=1&sig=z")'
    ],
    ['path s3a://b/x', 'path wasbs://c@a.net/x']
  ],
  [
    'tables in SQL and in calls',
    [
      '%%sql\nSELECT * FROM Sales.Orders o JOIN items USING (id)',
      'db = "crm"\nspark.sql(f"INSERT INTO {db}.log SELECT 1")\nspark.table("t").write.saveAsTable("out")'
    ],
    [
      'table sales.orders',
      'table items',
      'table crm.log written',
      'table t',
      'table out written'
    ]
  ],
  [
    'a table that it makes in a database that it does not',
    ['df.write.saveAsTable("crm.t")\nspark.table("crm.t")'],
    ['table crm.t written']
  ],
  [
    "Iceberg's tables",
    [
      'spark.read.format("iceberg").load("c.db.t")\nspark.sql("select * from c.db.t.history")'
    ],
    ['jar iceberg', 'table c.db.t']
  ],
  [
    'modules',
    [
      'import os, nltk.corpus, pandas as pd\nfrom sklearn import svm\nfrom pyspark.sql import Row\nfrom . import x'
    ],
    ['module nltk', 'module sklearn']
  ],
  [
    'nothing for its own views and tables',
    [
      'df.createOrReplaceTempView("V")\ndf.write.saveAsTable("mine")',
      '%%sql\nWITH w AS (SELECT * FROM v) SELECT * FROM w, default.mine, global_temp.g',
      'spark.sql("CREATE TEMP VIEW u AS SELECT 1")\nspark.table("u")'
    ],
    []
  ],
  [
    'nothing for local code',
    [
      'spark.range(1)',
      '%%local\nimport boto3\npd.read_csv("/home/a.csv").to_csv("s3://b/x")'
    ],
    []
  ],
  [
    'nothing for look-alikes',
    [
      'import json, sqlite3\njson.load(f)\nresponse.json()\n"{}".format("/a")\nplt.table("x")\nspark.read.json(sc.parallelize(rows))\n# spark.read.csv("/a")\n"""s3://b/doc"""'
    ],
    []
  ]
])('finds %s', async (_, cells, expected) => {
  expect(await needs(cells)).toEqual(expected);
});

it('reads Scala and SparkR', async () => {
  const scala = [
    'import io.delta.tables._\nimport org.apache.spark.sql.types._\nval root = "wasb:///d"',
    'spark.read.format("delta").load(s"$root/a").write.save(root.concat("/b"))\nsql("""SELECT *\n  |FROM t""".stripMargin)'
  ];
  expect(await needs(scala, 'sparkkernel')).toEqual([
    'jar delta',
    'path wasb:///d/a',
    'path wasb:///d/b written',
    'table t'
  ]);
  expect(
    await needs(
      ['write.df(read.df("/a", "csv"), "x")\nwrite.parquet(df, "/b")'],
      'sparkrkernel'
    )
  ).toEqual(['path /a', 'path /b written']);
});

it('says what to do on the target', async () => {
  const advice = async (path: string, master: string) =>
    (await find([`spark.read.csv("${path}")`], undefined, { master }))[0]
      .message;
  expect(await advice('s3://b/x', '')).toMatch(/`s3a:\/\/`.*`hadoop-aws`/);
  expect(await advice('/x', '')).toContain("this kernel's own disk");
  expect(await advice('/x', 'yarn')).toContain("cluster's default file system");
  expect(await advice('/x', 'connect')).toContain('Spark Connect server');
});

it('keeps the needs of a migrated notebook, but for a folder that the user chose', async () => {
  const options = { pathMap: { '/old': '/new' } };
  const scan = await engine.scan(
    documentOf({
      before: [
        'spark.read.csv("/old/a").write.csv("s3://b/c")',
        '%%sql\nSELECT * FROM t'
      ]
    }),
    options
  );
  const { after } = scan.fixAll({ review: true, kernel: true });
  expect((await engine.needs(after, options)).map(need => need.value)).toEqual([
    's3://b/c',
    't'
  ]);
});

it('finds none without Spark, or on a kernel that is not ours', async () => {
  expect(await needs(['import nltk'], 'python3')).toEqual([]);
  expect(await needs(['import pyspark, nltk'], 'glue_pyspark')).toEqual([]);
});

it('groups paths by bucket or root, and points at the code', async () => {
  const source =
    'spark.read.parquet("s3://a/1", "s3://a/2", "hdfs:///user/x/1", "/data/1", "abfss://c@a.net/1")';
  const found = await find([source]);
  expect(
    groupNeeds(found).map(({ name, needs }) => [name, needs.length])
  ).toEqual([
    ['s3://a', 2],
    ['hdfs:///user/x', 1],
    ['/data', 1],
    ['abfss://c@a.net', 1]
  ]);
  expect(source.slice(found[1].start, found[1].end)).toBe('"s3://a/2"');
});
