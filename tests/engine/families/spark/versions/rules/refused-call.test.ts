import { refusedCall } from '../../../../../../src/engine/families/spark/versions/rules/refused-call';
import { testRule } from '../../../../harness';
import { fixes, leaves, SCALA } from '../cases';

testRule(
  refusedCall,
  {
    'reports a path that is given twice': fixes(
      'manual manual',
      'spark.read.option("path", a).format("csv").load(b)\nspark.range(1).write.option("path", a).parquet(b)'
    ),
    'reports a fraction of a day': fixes(
      'manual',
      'spark.sql("SELECT date_add(day, 1.5) FROM t")'
    ),
    'reports an untyped udf': fixes(
      'manual',
      'udf((n: Int) => n, IntegerType)',
      undefined,
      SCALA
    )
  },
  {
    "Python's udf": leaves('udf(lambda n: n, IntegerType())'),
    'one path': leaves(
      'spark.read.option("path", a).load()\nspark.range(1).write.option("path", a).saveAsTable("t")'
    ),
    'whole days': leaves('%%sql\nSELECT date_add(day, 15) FROM t'),
    'a plain count': leaves('%%sql\nSELECT t.*, count(*) FROM t')
  }
);
