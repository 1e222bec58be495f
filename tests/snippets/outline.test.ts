import { outlineOf } from './notebook';

const SESSION = 'spark = SparkSession.builder.getOrCreate()';
const LOAD = '%load_ext jupyterlab_spark_migrate';

const frames = async (cells: string[], kernel?: string, index?: number) =>
  (await outlineOf(cells, kernel, index)).frames.map(
    ({ name, kind, above }) => `${name} ${kind}${above ? '' : ' below'}`
  );

it('counts a session and the extension only above the new cell', async () => {
  const cells = ['x = 1', `${LOAD}\n${SESSION}`];
  expect(await outlineOf(cells, 'python3', 1)).toMatchObject({
    hasSession: false,
    hasExtension: false
  });
  expect(await outlineOf(cells)).toMatchObject({
    hasSession: true,
    hasExtension: true
  });
});

it.each([
  `# ${SESSION}\n# ${LOAD}\n# qs_connect()`,
  `text = """\n${SESSION}\n${LOAD}\nqs_connect()\n"""`,
  `def main():\n    ${SESSION}`,
  `%%bash\n${SESSION}`
])('is not misled by %j', async cell => {
  expect(await outlineOf([cell])).toMatchObject({
    hasSession: false,
    hasExtension: false,
    connection: null
  });
});

it('knows the latest connection', async () => {
  const outline = await outlineOf(['qs_connect()', 'qs_connect(sandbox="a")']);
  expect(outline.connection).toBe('qs_connect(sandbox="a")');
});

it.each([
  ['python3', 'import pyspark.sql.functions as F', 'imported'],
  ['python3', 'from pyspark.sql import functions as F', 'imported'],
  ['python3', 'if x:\n    from pyspark.sql import functions as F', 'free'],
  ['python3', 'import torch.nn.functional as F', 'taken'],
  ['python3', 'F = 9', 'taken'],
  ['python3', 'def f(F): return F', 'free'],
  ['scala', 'import pyspark.sql.{functions => F}', 'imported'],
  ['scala', 'import other.{functions => F}', 'taken'],
  ['scala', 'val F = 9', 'taken']
])('in %s, after %j the name F is %s', async (kernel, cell, state) => {
  const outline = await outlineOf([cell], kernel);
  expect(outline.importState('F', 'pyspark.sql.functions')).toBe(state);
});

it('finds the frames of a Python notebook, the nearest first', async () => {
  const cells = [
    '%dataset read --datasetId a --dataFrame sales --mode batch',
    'totals = (\n  sales.groupBy("a").count()\n)\nlocal = totals.toPandas()',
    'import pandas as pd\nraw = pd.read_csv("a.csv")\nsome = raw[raw.a > 1]',
    '%%read_sql df0 -c QS_CONNECTION\nSELECT 1',
    'from pyspark.ml import Pipeline\nscored = Pipeline().fit(sales).transform(sales)',
    'mine = clean()\nmine.printSchema()',
    'later = spark.sql("SELECT 1")\nsales = None'
  ];
  expect(await frames(cells, 'python3', 6)).toEqual([
    'mine spark',
    'scored spark',
    'df0 pandas',
    'some pandas',
    'raw pandas',
    'local pandas',
    'totals spark',
    'sales spark',
    'later spark below'
  ]);
});

it('offers nothing that is not a frame, or no longer one', async () => {
  const cells = [
    'df = spark.table("a")\nn = df.count()\nrows = df.collect()\nrow = df.head()\nsc = spark.sparkContext',
    'gone = df.limit(1)\ndel gone\nother = df\nother = 3',
    'for column in df:\n    pass\ndef f():\n    inner = spark.table("b")'
  ];
  expect(await frames(cells)).toEqual(['df spark']);
});

it('finds the frames of Scala and R notebooks', async () => {
  const scala =
    'val a = spark.read.parquet("p")\nvar b = Seq(1).toDF("n")\nval n = a.count';
  expect(await frames([scala], 'scala')).toEqual(['b spark', 'a spark']);
  const r = 'my.df <- read.csv("a")\nn <- 3\nf <- function(x) x\n# no <- f()';
  expect(await frames([r], 'ir')).toEqual(['my.df r']);
});
