import { renamedColumn } from '../../../../../../src/engine/families/spark/versions/rules/renamed-column';
import { testRule } from '../../../../harness';
import { fixes, from, leaves } from '../cases';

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
