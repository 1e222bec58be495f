import { refusedCall } from '../../../../../../src/engine/families/spark/versions/rules/refused-call';
import { testRule } from '../../../../harness';
import { fixes, from, leaves, SCALA } from '../cases';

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
    'reports only what the old Spark took': fixes(
      'manual',
      'spark.sql("SELECT count(t.*), date_add(day, 1.5) FROM t")\nspark.read.option("path", a).load(b)',
      undefined,
      from('3.1')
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
    'a udf that the old Spark refused too': leaves(
      'udf((n: Int) => n, IntegerType)',
      { ...SCALA, ...from('3.0') }
    ),
    'a udf that the session allows': leaves(
      'spark.sql("SET spark.sql.legacy.allowUntypedScalaUDF=true")\nudf((n: Int) => n, IntegerType)',
      SCALA
    ),
    'a count that the old Spark refused too': leaves(
      '%%sql\nSELECT count(t.*) FROM t',
      from('3.2')
    ),
    'whole days': leaves('%%sql\nSELECT date_add(day, 15) FROM t'),
    'a plain count': leaves('%%sql\nSELECT t.*, count(*) FROM t')
  }
);
