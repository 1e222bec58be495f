import { csvDates } from '../../../../../../src/engine/families/spark/versions/rules/csv-dates';
import { testRule } from '../../../../harness';
import { fixes, leaves, SPARK_2 } from '../cases';

const NEW_PARSER =
  'spark.conf.set("spark.sql.legacy.timeParserPolicy", "CORRECTED")\n';

testRule(
  csvDates,
  {
    "keeps the user's parser": fixes(
      'review',
      `${NEW_PARSER}spark.read.option("inferSchema", true).csv(p)`,
      `${NEW_PARSER}spark.read.option("inferSchema", true).option("preferDate", "false").csv(p)`,
      { ...SPARK_2, kernel: 'sparkkernel' }
    ),
    'reports a read that nothing can follow': fixes(
      'manual',
      'def read(p):\n    return spark.read.csv(p, inferSchema=True)',
      undefined,
      SPARK_2
    )
  },
  {
    'code that may be for Spark 3': leaves(
      'spark.read.csv(p, inferSchema=True)'
    ),
    'a read that infers nothing': leaves(
      'spark.read.csv(p, inferSchema=False)',
      SPARK_2
    ),
    'another format': leaves(
      'spark.read.format("json").option("inferSchema", "true").load(p)',
      SPARK_2
    )
  }
);
