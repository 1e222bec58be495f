import { oldScalaJar } from '../../../../../../src/engine/families/spark/versions/rules/old-scala-jar';
import { testRule } from '../../../../harness';
import { fixes, leaves, TO_3 } from '../cases';

testRule(
  oldScalaJar,
  {
    "reports other vendors' jars": fixes(
      'manual manual',
      'jars = "io.delta:delta-core_2.12:1.0.1,/lib/a_2.11-1.jar"',
      undefined,
      { message: 'delta-spark' }
    ),
    'reports a retired module': fixes(
      'manual',
      'jar = "org.apache.spark:spark-streaming-kafka-0-8_2.11:2.1.0"'
    ),
    'knows that Spark took CSV in': fixes(
      'manual',
      '"com.databricks:spark-csv_2.10:1.5.0"',
      undefined,
      { message: 'remove the jar' }
    ),
    'knows that Spark 4 took XML in': fixes(
      'manual',
      '"/lib/spark-xml_2.12-0.14.0.jar"',
      undefined,
      { message: 'remove the jar' }
    ),
    'keeps the XML package on 3.5': fixes(
      'manual',
      '"com.databricks:spark-xml_2.11:0.9.0"',
      undefined,
      { message: 'Use a release', ...TO_3 }
    ),
    "names Spark's Avro module": fixes(
      'manual',
      '"com.databricks:spark-avro_2.11:4.0.0"',
      undefined,
      { message: "Spark's own module" }
    ),
    'takes the exact version': fixes(
      'review',
      '"org.apache.spark:spark-avro_2.11:2.4.4"',
      '"org.apache.spark:spark-avro_2.12:3.5.6"',
      { options: { toSpark: '3.5.6' } }
    )
  },
  {
    'a jar that fits': leaves('jar = "a:b_2.12:1.0"', TO_3),
    'a file that is no jar': leaves('open("sales_2.11.csv")')
  }
);
