import { fixes, FRAME, leaves, SCALA, testConnectRule } from '../harness';

testConnectRule(
  'connect-rdd',
  {
    'collects, and then maps': fixes(
      `${FRAME}df.rdd.map(lambda r: r.a + 1).collect()`,
      `${FRAME}[r.a + 1 for r in df.collect()]`,
      'review'
    ),
    "drops Scala's brackets": {
      ...fixes(
        'spark.range(1).rdd.isEmpty()',
        'spark.range(1).isEmpty',
        'safe'
      ),
      ...SCALA
    }
  },
  {
    "another object's rdd": leaves('holder.rdd.isEmpty()'),
    'a flatMap that does more': leaves(
      `${FRAME}df.rdd.flatMap(lambda x: x.a).collect()`
    )
  }
);
