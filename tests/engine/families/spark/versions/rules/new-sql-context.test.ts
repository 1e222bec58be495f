import { newSqlContext } from '../../../../../../src/engine/families/spark/versions/rules/new-sql-context';
import { testRule } from '../../../../harness';
import { fixes, from, leaves, SCALA, TO_3 } from '../cases';

const RUNNING =
  'org.apache.spark.sql.SparkSession.builder().getOrCreate().sqlContext';

testRule(
  newSqlContext,
  {
    'takes no session that was stopped': fixes(
      'safe',
      'sc.stop()\nval mine = new SparkContext(conf)\nnew SQLContext(mine)',
      `sc.stop()\nval mine = new SparkContext(conf)\n${RUNNING}`,
      SCALA
    ),
    'takes no parameter for the session': fixes(
      'safe',
      'def f(spark: SparkContext) = new SQLContext(spark)',
      `def f(spark: SparkContext) = ${RUNNING}`,
      SCALA
    ),
    'finds the session where no name holds it': fixes(
      'safe',
      'val c = new SQLContext(sc)',
      `val c = ${RUNNING}`,
      { path: 'Job.scala', ...from('2.4') }
    )
  },
  {
    "Python's": leaves('SQLContext(sc)'),
    'a move to 3.5': leaves('new SQLContext(sc)', { ...SCALA, ...TO_3 })
  }
);
