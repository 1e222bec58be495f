import { rowOrder } from '../../../../../../src/engine/families/spark/versions/rules/row-order';
import { testRule } from '../../../../harness';
import { fixes, leaves, SPARK_2 } from '../cases';

const ROW = 'from pyspark.sql import Row\n';
const B_THEN_A = 'StructType([StructField("b", t), StructField("a", t)])';

testRule(
  rowOrder,
  {
    'sorts a mapping': fixes(
      'safe',
      `${ROW}Row(**values)`,
      `${ROW}Row(**dict(sorted(values.items())))`,
      SPARK_2
    ),
    'sorts nested rows': fixes(
      'safe safe',
      `${ROW}Row(b=Row(d=1, c=2), a=3)`,
      `${ROW}Row(a=3, b=Row(c=2, d=1))`,
      SPARK_2
    ),
    'warns where the order of calls changes': fixes(
      'review',
      `${ROW}Row(b=next(i), a=next(i))`,
      `${ROW}Row(a=next(i), b=next(i))`,
      SPARK_2
    ),
    "takes a schema's order": fixes(
      'review',
      `${ROW}Row(a=1, b=2)\n${B_THEN_A}`,
      `${ROW}Row(b=2, a=1)\n${B_THEN_A}`,
      SPARK_2
    ),
    'warns of a schema that it cannot read': fixes(
      'review review',
      `${ROW}spark.createDataFrame([Row(b=1, a=2), Row(**d)], df.schema)`,
      `${ROW}spark.createDataFrame([Row(a=2, b=1), Row(**dict(sorted(d.items())))], df.schema)`,
      SPARK_2
    ),
    'sorts for a list of names, which went by position': fixes(
      'safe',
      `${ROW}spark.createDataFrame([Row(b=1, a=2)], ["b", "a"])`,
      `${ROW}spark.createDataFrame([Row(a=2, b=1)], ["b", "a"])`,
      SPARK_2
    ),
    'calls no variable that is named dict': fixes(
      'manual',
      `${ROW}def row(dict):\n    return Row(**dict)`,
      undefined,
      SPARK_2
    ),
    'reports a mixture': fixes(
      'manual',
      `${ROW}Row(a=1, **more)`,
      undefined,
      SPARK_2
    )
  },
  {
    'code that may be for Spark 3': leaves(`${ROW}Row(b=1, a=2)`),
    'the order of a schema in text': leaves(
      `${ROW}spark.createDataFrame([Row(b=1, a=2)], "b decimal(9, 2), a: int")`,
      SPARK_2
    ),
    'the order of a list of fields': leaves(
      `${ROW}Row(b=1, a=2)\n${B_THEN_A}`,
      SPARK_2
    ),
    'the order of added fields': leaves(
      `${ROW}Row(b=1, a=2)\nStructType().add("b", "int").add("a", "int")`,
      SPARK_2
    ),
    'a row by position': leaves(`${ROW}Row("b", "a")`, SPARK_2),
    'another Row': leaves('from panel import Row\nRow(b=1, a=2)', SPARK_2)
  }
);
