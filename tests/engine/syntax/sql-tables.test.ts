import { tablesIn } from '../../../src/engine/syntax/sql-tables';

it.each([
  [
    'SELECT * FROM a x, `B`.c AS y LEFT JOIN d ON 1 -- FROM no',
    'read table a, read table b.c, read table d'
  ],
  [
    "SELECT extract(year FROM day), 'FROM no', a IS DISTINCT FROM b FROM (SELECT * FROM t)",
    'read table t'
  ],
  [
    'WITH a AS (SELECT * FROM t), b AS (SELECT 1) SELECT * FROM a JOIN b',
    'read table t'
  ],
  ['SELECT * FROM range(3), VALUES (1)', ''],
  ['SELECT * FROM t LATERAL VIEW explode(a) e AS x', 'read table t'],
  ['SELECT * FROM ${db}.t_{n}', 'read table ${db}.t_{n}'],
  ['SELECT * FROM csv.`/A/b`', 'read path /A/b, read format csv'],
  ['INSERT OVERWRITE TABLE a SELECT * FROM b', 'write table a, read table b'],
  ["INSERT OVERWRITE DIRECTORY '/o' SELECT 1", 'write path /o'],
  [
    'MERGE INTO a USING b ON 1 WHEN MATCHED THEN UPDATE SET x = 1',
    'write table a, read table b'
  ],
  [
    'DELETE FROM a; UPDATE b SET x = 1; TRUNCATE TABLE c',
    'write table a, write table b, write table c'
  ],
  [
    "CREATE EXTERNAL TABLE IF NOT EXISTS a (x INT) USING delta LOCATION '/p'",
    'create table a, read format delta, read path /p'
  ],
  ["CREATE TABLE a LOCATION '/p' AS SELECT 1", 'create table a, write path /p'],
  [
    "CREATE OR REPLACE TEMP VIEW v USING csv OPTIONS (path '/p')",
    'create view v, read format csv, read path /p'
  ],
  ['CACHE TABLE v AS SELECT 1; CACHE TABLE t', 'create view v, read table t'],
  ["LOAD DATA INPATH '/p' INTO TABLE t", 'read path /p, write table t'],
  [
    'DROP TABLE IF EXISTS t; DESCRIBE FORMATTED u',
    'drop table t, read table u'
  ],
  [
    'CREATE DATABASE d; USE e; SHOW TABLES',
    'create database d, read database e'
  ]
])('reads %s', (sql, expected) => {
  expect(
    tablesIn(sql)
      .map(({ use, kind, name }) => `${use} ${kind} ${name}`)
      .join(', ')
  ).toBe(expected);
});
