import { newSqlContext } from '../../../../../../src/engine/families/spark/versions/rules/new-sql-context';
import { testRule } from '../../../../harness';
import { fixes, from, leaves, SCALA, TO_3 } from '../cases';

testRule(
  newSqlContext,
  {
    'finds the session where no name holds it': fixes(
      'safe',
      'val c = new SQLContext(sc)',
      'val c = org.apache.spark.sql.SparkSession.builder().getOrCreate().sqlContext',
      { path: 'Job.scala', ...from('2.4') }
    )
  },
  {
    "Python's": leaves('SQLContext(sc)'),
    'a move to 3.5': leaves('new SQLContext(sc)', { ...SCALA, ...TO_3 })
  }
);
