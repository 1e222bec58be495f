import { documentOf, engine } from '../../../harness';

async function notes(source, options = {}) {
  const needs = await engine.needs(source, options);
  return needs.filter(({ kind }) => kind === 'note').map(({ value }) => value);
}

it.each([
  ['df.randomSplit([0.8, 0.2], 42)', 'seeded sampling'],
  ['df.sample(False, 0.1, seed=1)', 'seeded sampling'],
  ['StringIndexer(inputCol="a")', 'StringIndexer'],
  ['HashingTF()', 'HashingTF'],
  ['to_date("d", "MM/dd/yy")', 'two-digit years'],
  ['%%sql\nSELECT ADD_MONTHS(d, 1)', 'add_months'],
  ['df.where(df.t > "2020-01-01")', 'timestamps against dates'],
  ['df.agg(F.stddev("a"))', 'stddev'],
  ['row["avg(CAST(a AS DOUBLE))"]', 'generated column names'],
  ['F.split("a", "")', 'split'],
  ['F.struct("a", F.lit(1)).cast("string")', 'structs as text'],
  ['%%sql\nSELECT a * 1E2 FROM t', 'numbers with exponents'],
  ['df.join(df.filter("a"), df.a > df.b)', 'self-joins'],
  ['F.map_from_arrays("k", "v")', 'duplicate map keys'],
  ['%%sql\nINSERT INTO t SELECT * FROM u', 'inserts'],
  ['spark.read.schema(fields).json(p)', 'empty text in JSON'],
  ['from pyspark.sql import Row\nRow(b=1, a=2)', 'the order of Row fields'],
  [
    'from pyspark.sql import Row\nr = [Row(b=1, a=2)]\nspark.createDataFrame(r, "b int, a int"), spark.createDataFrame(r)',
    'Row fields without their schema'
  ],
  ['spark.read.csv(p, inferSchema=True)', 'dates in CSV files']
])('notes %j, unless the old Spark was a late one', async (cell, value) => {
  const source = documentOf({ before: [cell] });
  expect(await notes(source)).toEqual([value]);
  expect(await notes(source, { fromSpark: '3.5' })).toEqual([]);
});

it('notes nothing that had no fixed result, or is only a comment', async () => {
  const before = [
    'df.randomSplit([0.8, 0.2]), df.sample(False, 0.1), np.random.rand(3)',
    '# HashingTF()',
    'from pyspark.sql import Row\nspark.createDataFrame([Row(b=1, a=2)], "b int, a int")',
    'df.select(df.a * 1e2, F.struct("a")), spark.read.json(p), rows.insert(0, 1)',
    'df.join(df, "id"), df.join(df.alias("b"), df.a == F.col("b.a"))'
  ];
  expect(await notes(documentOf({ before }))).toEqual([]);
});

it('keeps its notes after the migration, and gives a plain notebook none', async () => {
  const old = documentOf({
    before: ['print "a"\nspark.range(9).sample(0.5, seed=1)']
  });
  expect(await notes(old)).toEqual(['Spark 2 or older', 'seeded sampling']);
  const { after } = (await engine.scan(old)).fixAll({
    review: true,
    kernel: true
  });
  expect(await notes(after)).toEqual(['seeded sampling']);
  const plain = documentOf({
    kernel: 'python3',
    before: ['import pyspark\ndf.sample(0.5, seed=1)']
  });
  expect(await notes(plain)).toEqual([]);
});
