import { fixes, leaves, testConnectRule } from '../harness';

testConnectRule(
  'connect-broadcast',
  {
    'makes no tuple of a last comma': fixes(
      'b = sc.broadcast(\n    a +\n    1,\n)\nb.value',
      'b = (a +\n    1)\nb',
      'review'
    ),
    'changes every value of the name': fixes(
      'b = sc.broadcast(1)\nf = lambda: b.value\nb = sc.broadcast(b.value + 1)',
      'b = 1\nf = lambda: b\nb = b + 1',
      'review',
      'review'
    )
  },
  {
    'one that is passed on': leaves('b = sc.broadcast(1)\nuse(b)'),
    "a join's hint": leaves(
      'from pyspark.sql import functions as F\nb = F.broadcast(df)\nb.value'
    )
  }
);
