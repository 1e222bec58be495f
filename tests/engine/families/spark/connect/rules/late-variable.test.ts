import { FRAME, leaves, testConnectRule, reports } from '../harness';

testConnectRule(
  'connect-late-variable',
  {
    "reports a loop's variable": reports(
      'reads `n`',
      `${FRAME}@udf("long")\ndef f(a):\n    return a * n\nfor n in (1, 2):\n    df = df.withColumn(str(n), f("a"))\ndf.show()`
    )
  },
  {
    'a change after the last action': leaves(
      `${FRAME}n = 1\na = df.select(udf(lambda a: n)("a"))\na.show()\nn = 2`
    ),
    'a copy in a default': leaves(
      `${FRAME}n = 1\na = df.select(udf(lambda a, n=n: n)("a"))\nn = 2\na.show()`
    )
  }
);
