import { fixes, leaves, SCALA, testConnectRule } from '../harness';

testConnectRule(
  'connect-parallelize',
  {
    'drops the RDD inside createDataFrame': fixes(
      'spark.createDataFrame(sc.parallelize(rows, 4), s)',
      'spark.createDataFrame(rows, s)',
      'review'
    ),
    'keeps a keyword': fixes(
      'sc.parallelize(rows).toDF(schema=s)',
      'spark.createDataFrame(rows, schema=s)',
      'review'
    ),
    'brackets a Scala range': {
      ...fixes(
        'sc.parallelize(1 to 3).toDF("n")',
        '(1 to 3).toSeq.toDF("n")',
        'review'
      ),
      ...SCALA
    }
  },
  {
    'an RDD that is mapped first': leaves('sc.parallelize(rows).map(f).toDF()'),
    'a comment that would go': leaves(
      '(sc.parallelize(rows)  # Mine\n  .toDF())'
    )
  }
);
