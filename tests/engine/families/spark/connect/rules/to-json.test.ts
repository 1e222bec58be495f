import { fixes, FRAME, leaves, SCALA, testConnectRule } from '../harness';

testConnectRule(
  'connect-to-json',
  {
    'takes the first': fixes(
      `${FRAME}df.toJSON().first()`,
      `${FRAME}df.selectExpr("to_json(struct(*))").first()[0]`,
      'review'
    )
  },
  {
    'an f-string': leaves(`${FRAME}f"{df.toJSON().first()}"`),
    "another object's toJSON": leaves('chart.toJSON().first()'),
    "Scala's, which gives a frame": {
      ...leaves('spark.range(1).toJSON().collect()'),
      ...SCALA
    }
  }
);
