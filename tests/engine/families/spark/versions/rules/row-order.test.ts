import { rowOrder } from '../../../../../../src/engine/families/spark/versions/rules/row-order';
import { testRule } from '../../../../harness';
import { fixes, leaves, SPARK_2 } from '../cases';

const ROW = 'from pyspark.sql import Row\n';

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
    'reports a mixture': fixes(
      'manual',
      `${ROW}Row(a=1, **more)`,
      undefined,
      SPARK_2
    )
  },
  {
    'code that may be for Spark 3': leaves(`${ROW}Row(b=1, a=2)`),
    'a row by position': leaves(`${ROW}Row("b", "a")`, SPARK_2),
    'another Row': leaves('from panel import Row\nRow(b=1, a=2)', SPARK_2)
  }
);
