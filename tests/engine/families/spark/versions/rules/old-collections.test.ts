import { oldCollections } from '../../../../../../src/engine/families/spark/versions/rules/old-collections';
import { testRule } from '../../../../harness';
import { fixes, leaves, SCALA, TO_3 } from '../cases';

testRule(
  oldCollections,
  {
    'reports a single conversion': fixes(
      'manual',
      'import scala.collection.JavaConversions.asScalaBuffer',
      undefined,
      SCALA
    ),
    'converts an array of objects': fixes(
      'safe',
      'sc.parallelize(Array(("a", 1)), 2)',
      'sc.parallelize(Array(("a", 1)).toSeq, 2)',
      SCALA
    ),
    'converts a buffer': fixes(
      'review review',
      'val a = ListBuffer.empty[Int]\nsc.parallelize(a)\na.toDF',
      'val a = ListBuffer.empty[Int]\nsc.parallelize(a.toSeq)\na.toSeq.toDF',
      SCALA
    )
  },
  {
    'a move to 3.5': leaves('items.par', { ...SCALA, ...TO_3 }),
    'an array of numbers': leaves('sc.parallelize(Array(1, -2.5))', SCALA),
    'a stated type': leaves(
      'def f: RDD[String] = {\n  sc.parallelize(Array("a"))\n}',
      SCALA
    ),
    'what a buffer gave': leaves(
      'val a = ListBuffer(1).toList\nval b = ArrayBuffer(1) mkString ""\na.toDF\nsc.parallelize(b)',
      SCALA
    ),
    Python: leaves('golf.par')
  }
);
