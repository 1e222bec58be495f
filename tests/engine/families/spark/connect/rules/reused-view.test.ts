import { leaves, testConnectRule, reports } from '../harness';

const VIEW = 'df.createOrReplaceTempView("v")\n';

testConnectRule(
  'connect-reused-view',
  {
    'follows a frame that is made from the first': reports(
      '`b` reads',
      `${VIEW}a = spark.sql("SELECT * FROM v")\nb = a.limit(1)\n${VIEW}b.show()`
    ),
    'reports a frame that takes the name of its own view': reports(
      '`df` reads',
      `${VIEW}df = spark.sql("SELECT n + 1 n FROM v")\n${VIEW}df.show()`
    ),
    'reports a loop': reports(
      '`frames` reads',
      'for df in days:\n    df.createOrReplaceTempView("v")\n    frames.append(spark.table("v"))\nshow(frames)'
    ),
    'reports a view that is dropped': reports(
      '`a` reads',
      `${VIEW}a = spark.table("v")\nspark.catalog.dropTempView("v")\na.show()`
    )
  },
  {
    'a frame that is done by then': leaves(
      `${VIEW}a = spark.table("v")\na.show()\n${VIEW}a = spark.table("v")\na.show()`
    ),
    'rows that were collected': leaves(
      `${VIEW}a = spark.table("v").toPandas()\n${VIEW}a`
    ),
    'a loop that uses each frame at once': leaves(
      'for df in days:\n    df.createOrReplaceTempView("v")\n    a = spark.table("v")\n    a.show()'
    )
  }
);
