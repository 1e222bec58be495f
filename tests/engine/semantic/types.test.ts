import { typeOf } from '../../../src/engine/semantic/types';
import { lastExpression } from './last-expression';

const PYTHON = `import pandas as pd
import pyspark.sql.functions as F
from pyspark import SparkContext
from pyspark.ml.feature import *
from pyspark.sql import SparkSession as S, SQLContext
s = S.builder.appName("a").getOrCreate()
df = s.read.option("a", 1).csv("p")`;

it.each([
  ['s', 'session'],
  ['spark', 'session'],
  ['s.sparkContext', 'context'],
  ['SparkContext.getOrCreate()', 'context'],
  ['SQLContext(sc)', 'sql-context'],
  ['df', 'frame'],
  ['df.groupBy("a").count()', 'frame'],
  ['df.na.drop()[df["a"] > 1]', 'frame'],
  ['unknown().toDF()', 'frame'],
  ['x = unknown()\nx.printSchema()\nx', 'frame'],
  ['def load():\n    return s.table("t")\nload().limit(1)', 'frame'],
  ['for c in "ab":\n    df = df.drop(c)\ndf', 'frame'],
  ['StringIndexer().setInputCol("a").fit(df).transform(df)', 'frame'],
  ['df["a"]', 'column'],
  ['(F.col("a") + 1 + 2).cast("int")', 'column'],
  ['df.rdd.map(str).filter(bool)', 'rdd'],
  ['sc.broadcast(1)', 'broadcast'],
  ['df.write.mode("append")', 'writer'],
  ['OneHotEncoder()', 'ml-stage'],
  ['df.toPandas().head()', 'pandas-frame'],
  ['pd.read_csv("a")[["a"]]', 'pandas-frame'],
  ['pd.read_csv("a")["a"]', 'pandas-series'],
  ['df.head()', undefined],
  ['df.count()', undefined],
  ['df.select', undefined],
  ['df.price', undefined],
  ['F.udf(str)', undefined],
  ['unknown.select("a")', undefined],
  ['model.transform(df)', undefined],
  ['sc = StandardScaler2()\nsc', undefined],
  ['if x:\n    df = df.toPandas()\ndf', undefined],
  ['for df in frames:\n    pass\ndf', undefined],
  ['def f():\n    return f()\nf()', undefined]
])('in Python, %j is %s', async (code, type) => {
  expect(typeOf(...(await lastExpression([PYTHON, code])))).toBe(type);
});

const SCALA = `import org.apache.spark.sql.{SparkSession, SQLContext}
import org.apache.spark.ml.feature._
val s = SparkSession.builder().getOrCreate()
val df = s.read.json("p")`;

it.each([
  ['s.sparkContext', 'context'],
  ['new SQLContext(sc)', 'sql-context'],
  ['new org.apache.spark.sql.SQLContext(sc)', 'sql-context'],
  ['df.distinct.as[Trip].map(_.id)', 'frame'],
  ['Seq(1).toDF', 'frame'],
  ['val d: DataFrame = load()\nd', 'frame'],
  ['df("a")', 'column'],
  ['$"a" === 1', 'column'],
  ['df.rdd.map(_.size)', 'rdd'],
  ['new OneHotEncoder().setInputCol("a")', 'ml-stage'],
  ['df.count', undefined],
  ['var v = df\nv = other()\nv', undefined]
])('in Scala, %j is %s', async (code, type) => {
  expect(typeOf(...(await lastExpression([SCALA, code], 'scala')))).toBe(type);
});

it("keeps the other side's values out", async () => {
  const cells = ['df = spark.range(1)', '%%local\ndf = 1', 'df'];
  expect(typeOf(...(await lastExpression(cells, 'pysparkkernel')))).toBe(
    'frame'
  );
});

it('copes with long chains of calls and of assignments', async () => {
  const chain = `spark.range(1)${'.limit(1)'.repeat(3000)}`;
  expect(typeOf(...(await lastExpression([chain])))).toBe('frame');
  const steps = `df = spark.range(1)\n${'df = df.limit(1)\n'.repeat(3000)}df`;
  expect(['frame', undefined]).toContain(
    typeOf(...(await lastExpression([steps])))
  );
});
