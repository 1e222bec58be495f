import { documentOf, engine } from './harness';

async function writingCells(before: string[], kernel = 'python3') {
  const writes = await engine.writes(documentOf({ before, kernel }));
  return [...new Set(writes.map(({ cellIndex }) => before[cellIndex]))];
}

const CASES = {
  python3: {
    writes: [
      'df.write.mode("overwrite").parquet("out")',
      'writer = df.writeStream',
      'rdd.saveAsTextFile("out")',
      'model.save(path)',
      'plt.savefig("a.png")',
      'frame.to_csv("a.csv")',
      'frame.to_csv(path_or_buf=name)',
      'open(name, "a")',
      'open(name, mode=how)',
      'Path(name).open("wb")',
      'import os\nos.remove(name)',
      'from shutil import move as shift\nshift(a, b)',
      'import subprocess\nsubprocess.run(command)',
      's3.put_object(Bucket=b)',
      'sftp.put(a, b)',
      'fs.rename(a, b)',
      'table.merge(a, b).whenMatchedUpdateAll().execute()',
      'spark.sql("DROP TABLE t")',
      'spark.sql("""\n-- first\ncreate table t AS SELECT 1""")',
      'spark.sql("WITH a AS (SELECT 1) " + "INSERT INTO t SELECT * FROM a")',
      'spark.sql(f"INSERT INTO {t} VALUES (1)")',
      'spark.sql(f"{verb} t")',
      'spark.sql(unknown)',
      'q = "SELECT 1"\nif x:\n    q = "DROP TABLE t"\nspark.sql(q)',
      'cursor.execute("SELECT 1; DELETE FROM t")',
      'print(f"{model.save(path)}")',
      'rdd.foreach(lambda row: log.write(row))',
      'exec(text)',
      'get_ipython().system("rm x")',
      '%dataset write --datasetId a --dataFrame df',
      '%%read_sql x\nDROP TABLE t',
      '%pip install x',
      '%run other.ipynb',
      '!rm x',
      'if x:\n    found = !ls',
      '%%bash\nrm x',
      '%%writefile a.py\nx = 1',
      '%%time\ndf.write.csv("a")',
      '%time df.write.csv("a")',
      '%%capture\n!rm x',
      'print "py2"\ndf.write.csv("a"'
    ],
    reads: [
      'spark.read.parquet("in").show()',
      'df.createOrReplaceTempView("v")',
      'import pyspark.sql\nsession = pyspark.sql.SparkSession',
      'from pyspark.sql import functions as F\nF.to_json(c)',
      'text = frame.to_csv(index=False)',
      'open(name).read(), open(name, "rb"), open("w.txt")',
      'items.remove(1); frame.copy().rename(columns=names); d.update(e)',
      'import sys\nsys.stdout.write("a")',
      '# df.write.csv("a")\nprint("df.write")',
      'spark.sql("""SELECT \'; drop\' AS `update`, replace(a, b) FROM t;""")',
      'spark.sql("CREATE OR REPLACE TEMP VIEW v AS SELECT 1")',
      'query = f"SELECT * FROM {t} " + where\nspark.sql(query)',
      'spark.sql("SELECT {}".format(a))',
      '%dataset read --datasetId a --dataFrame df',
      '%%read_sql x\nSELECT 1',
      '%matplotlib inline\n%load_ext jupyterlab_spark_migrate',
      '%%time\nx = 1',
      ''
    ]
  },
  scala: {
    writes: [
      'df.write.mode("append").saveAsTable("t")',
      'rdd saveAsTextFile "out"',
      'val out = new java.io.PrintWriter("a")',
      'sql(s"INSERT INTO $t VALUES (1)")',
      'spark sql "DROP TABLE t"',
      'import sys.process._\n"rm x".!',
      '"rm y" !!',
      'object Job { df.write.csv("a") }'
    ],
    reads: [
      'val df = spark.read.csv("in").filter(!$"gone")',
      'spark.sql(s"""\n  |SELECT * FROM $t""".stripMargin).show()',
      'import org.apache.spark.sql.SaveMode',
      'properties.put("user", name)',
      'def store(): Unit = { df.write.csv("a") }'
    ]
  }
};

test.each(Object.entries(CASES))(
  'on %s, what writes is told from what reads',
  async (kernel, { writes, reads }) => {
    expect(await writingCells([...reads, ...writes], kernel)).toEqual(writes);
  }
);

test('a function writes where it is used, also through another', async () => {
  const definitions = [
    'def outer():\n    inner()\n    outer()',
    'def inner():\n    !rm x',
    'class Job:\n    def __init__(self):\n        def step():\n            df.write.csv("a")',
    'def harmless():\n    return 1',
    'harmless()'
  ];
  const uses = ['outer()', 'rdd.foreach(inner)', 'Job()'];
  expect(await writingCells([...definitions, ...uses])).toEqual(uses);
});

test('in a language that we cannot read, every cell may write', async () => {
  expect(await writingCells(['x <- 1', ' '], 'ir')).toEqual(['x <- 1']);
});

test('a write is given by its line, without secrets', async () => {
  const before = ['x = 1\ndf.write.save("ftp://me:hunter2@host/a")'];
  const writes = await engine.writes(documentOf({ before, kernel: 'python3' }));
  expect(writes).toEqual([
    { cellIndex: 0, code: expect.stringMatching(/^df\.write\.save\("ftp/) }
  ]);
  expect(writes[0].code).not.toContain('hunter2');
});
