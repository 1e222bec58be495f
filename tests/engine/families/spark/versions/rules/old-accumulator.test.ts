import { oldAccumulator } from '../../../../../../src/engine/families/spark/versions/rules/old-accumulator';
import { testRule } from '../../../../harness';
import { fixes, leaves, SCALA } from '../cases';

testRule(
  oldAccumulator,
  {
    'takes a whole sum': fixes(
      'review',
      'val a = sc.accumulator(0.0)\na += n * 2 + 1',
      'val a = sc.doubleAccumulator\na.add(n * 2 + 1)',
      SCALA
    ),
    'reports one with a type': fixes(
      'manual',
      'val a = sc.accumulator[Long](0)',
      undefined,
      SCALA
    ),
    'reports one that starts elsewhere': fixes(
      'manual',
      'val a = sc.accumulator(5)',
      undefined,
      SCALA
    )
  },
  { "Python's": leaves('a = sc.accumulator(0)') }
);
