import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { scalaJars } from '../jars';
import { MOVING, newSpark } from '../move';
import { manual, review } from '../reports';

/** The modules that Spark no longer publishes. */
const RETIRED = /kafka-0-8|kafka$|flume|twitter|mqtt|zeromq/;

/** What to do where Spark took a vendor's package in, which then had no more releases. */
function successor(name: string, spark: number): string | undefined {
  const module = /^(?:com\.databricks[:_])?spark-(csv|xml|avro)_/.exec(
    name
  )?.[1];
  if (module === 'avro') {
    return "It is now Spark's own module: use `org.apache.spark`'s `spark-avro`, in the version that you run.";
  }
  return module === 'csv' || (module === 'xml' && spark >= 4)
    ? `Spark now reads ${module.toUpperCase()} by itself: remove the jar.`
    : undefined;
}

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
          : (successor(name, newSpark(analysis)) ??
            `Use a release for that Spark, whose name has \`_${wanted}\`${renamed}.`);
        yield manual({ cell, range }, `${problem} ${advice}`);
      }
    }
  }
};
