import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { scalaJars } from '../jars';
import { MOVING, newSpark } from '../move';
import { manual, review } from '../reports';

/** The modules that Spark no longer publishes. */
const RETIRED = /kafka-0-8|kafka$|flume|twitter|mqtt|zeromq/;

export const oldScalaJar: Rule = {
  id: 'old-scala-jar',
  summary: 'A jar is built for another Scala than the new Spark has.',
  why: "Spark 4 has Scala 2.13, and pip's Spark 3.5 has 2.12. The fix gives Spark's own modules the new suffix and version. Other vendors number their releases in their own ways, so those are manual.",
  example: {
    before: [
      '%%configure\n{"conf": {"spark.jars.packages": "org.apache.spark:spark-avro_2.11:2.4.4"}}'
    ],
    after: [
      '%%configure\n{"conf": {"spark.jars.packages": "org.apache.spark:spark-avro_2.13:4.0.0"}}'
    ]
  },
  triggers: MOVING,
  *check(analysis) {
    const spark = newSpark(analysis).toFixed(1);
    const wanted = newSpark(analysis) >= 4 ? '2.13' : '2.12';
    const { toSpark } = analysis.options;
    const release =
      /^\d\.\d\.\d+$/.test(toSpark) && toSpark.startsWith(spark)
        ? toSpark
        : `${spark}.0`;
    for (const { cell, range, name, scala } of scalaJars(analysis)) {
      if (scala === wanted) {
        continue;
      }
      const problem = `\`${name}\` is built for Scala ${scala}, and Spark ${spark} has Scala ${wanted}.`;
      const module = /^org\.apache\.spark:([\w-]+)_2/.exec(name)?.[1];
      if (module && !RETIRED.test(module)) {
        yield review(
          { cell, range },
          `${problem} The fix names the module of Spark ${release}; give it the exact version that you run.`,
          replace(
            cell,
            range,
            `org.apache.spark:${module}_${wanted}:${release}`
          )
        );
      } else {
        const renamed = name.includes('delta-core')
          ? '; it is now called `delta-spark`'
          : '';
        const advice = module
          ? 'Spark no longer has this module: move to Structured Streaming.'
          : `Use a release for that Spark, whose name has \`_${wanted}\`${renamed}.`;
        yield manual({ cell, range }, `${problem} ${advice}`);
      }
    }
  }
};
