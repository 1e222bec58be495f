import { tableFormat } from '../../../../../../src/engine/families/spark/versions/rules/table-format';
import { testRule } from '../../../../harness';
import { fixes, leaves, TO_3 } from '../cases';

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
