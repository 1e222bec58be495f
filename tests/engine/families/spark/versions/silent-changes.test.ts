import { csvDates } from '../../../../../src/engine/families/spark/versions/rules/csv-dates';
import { renamedColumn } from '../../../../../src/engine/families/spark/versions/rules/renamed-column';
import { rowOrder } from '../../../../../src/engine/families/spark/versions/rules/row-order';
import { tableFormat } from '../../../../../src/engine/families/spark/versions/rules/table-format';
import { testRule } from '../../../harness';
import { fixes, from, leaves, TO_3 } from './cases';

const ROW = 'from pyspark.sql import Row\n';
const NEW_PARSER =
  'spark.conf.set("spark.sql.legacy.timeParserPolicy", "CORRECTED")\n';
const SPARK_2 = from('2');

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

testRule(
  tableFormat,
  {
    'puts the format before the query': fixes(
      'review',
      'spark.sql("create table a.b as select 1")',
      'spark.sql("create table a.b STORED AS TEXTFILE as select 1")'
    ),
    'reads capitalised keywords': fixes(
      'review',
      '%%sql\nCreate Table t (a INT)',
      '%%sql\nCreate Table t (a INT) STORED AS TEXTFILE'
    ),
    'skips brackets in the columns': fixes(
      'review',
      "%%sql\nCREATE TABLE t (a DECIMAL(9, 2) COMMENT ':)')",
      "%%sql\nCREATE TABLE t (a DECIMAL(9, 2) COMMENT ':)') STORED AS TEXTFILE"
    )
  },
  {
    'a named format': leaves('%%sql\nCREATE TABLE t (a INT) USING parquet'),
    'a format that is filled in': leaves(
      'spark.sql(f"CREATE TABLE t (a INT) {format}")'
    ),
    'another catalog': leaves('%%sql\nCREATE TABLE iceberg.db.t (a INT)'),
    'another database': leaves(
      'import duckdb\nduckdb.sql("CREATE TABLE t (a INT)")'
    ),
    'a move to 3.5': leaves('%%sql\nCREATE TABLE t (a INT)', TO_3)
  }
);

testRule(
  renamedColumn,
  {
    'follows the rows into later cells': {
      before: [
        '%%sql -o dbs\nShow Databases',
        '%%local\ndbs.databaseName',
        'other.databaseName'
      ],
      after: [
        '%%sql -o dbs\nShow Databases',
        '%%local\ndbs.namespace',
        'other.databaseName'
      ],
      levels: ['review']
    },
    'renames a field': fixes(
      'review',
      'spark.sql("show tables").first().database',
      'spark.sql("show tables").first().namespace'
    )
  },
  {
    'a name that has got other rows': {
      before: [
        'df = spark.sql("SHOW TABLES")',
        'df = spark.table("t")\ndf.select("database")',
        'df.database'
      ]
    },
    'another query': leaves('spark.sql("SELECT * FROM t").select("database")'),
    'a Spark that had the new name': leaves(
      'spark.sql("SHOW TABLES").select("database")',
      from('3.3')
    )
  }
);
