import { fixes, leaves, testConnectRule } from '../harness';

testConnectRule(
  'connect-unused-context',
  {
    'keeps settings as a comment': fixes(
      'from pyspark import SparkContext\nc = SparkContext(conf=conf)',
      'from pyspark import SparkContext\n# c = SparkContext(conf=conf)',
      'review'
    )
  },
  {
    'one that a later cell reads': leaves(
      'c = spark.sparkContext',
      'def f():\n    return c.range(1)'
    )
  }
);
