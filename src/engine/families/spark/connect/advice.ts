/** What to use in place of each thing that Spark Connect lacks. */
import { wordSet } from '../../../syntax/collections';

export const CLASSIC = 'run this notebook on a classic cluster';

export const RDDS = `Spark Connect has no RDDs. Do this with the frame's own methods, a UDF or \`mapInPandas\`, or ${CLASSIC}.`;
export const JVM = `Spark Connect gives no way into Spark's Java process. Set such things on the server, or ${CLASSIC}.`;

const BY_MEMBER: Readonly<Record<string, string>> = {
  textFile:
    '`spark.read.text` reads the lines as a frame, so the RDD calls after it must change too',
  'wholeTextFiles binaryFiles':
    'The format `binaryFile` reads whole files as a frame',
  'parallelize makeRDD range emptyRDD':
    '`spark.createDataFrame` and `spark.range` make frames, so the RDD calls after this must change too',
  broadcast: 'Let the function read a plain variable',
  'accumulator longAccumulator doubleAccumulator collectionAccumulator':
    'Count with an aggregate or `observe`',
  'addPyFile addFile addArchive addJar':
    "Copy the file to this kernel's disk and pass it to `spark.addArtifact`",
  setCheckpointDir:
    'Use `localCheckpoint()`, or set `spark.checkpoint.dir` on the server',
  'getConf _conf appName applicationId master':
    'Read settings with `spark.conf.get`',
  'defaultParallelism defaultMinPartitions':
    'Write the number of partitions that you want',
  'hadoopConfiguration _jsc _jvm _gateway':
    "Set Hadoop's options on the server, and list files with a library of their store",
  'setJobGroup setJobDescription cancelJobGroup cancelAllJobs':
    'Use `spark.addTag` and `spark.interruptTag`',
  'tables tableNames': 'Use `spark.catalog.listTables()`'
};

export function contextAdvice(className: string, member = ''): string {
  const [, advice = 'Use a `SparkSession` and its frames'] =
    Object.entries(BY_MEMBER).find(([names]) => wordSet(names).has(member)) ??
    [];
  return `Spark Connect has no \`${className}\`. ${advice}, or ${CLASSIC}.`;
}

const NEEDS_JVM = `This library calls into Spark's Java process, which Spark Connect does not allow. Use a release of it that is made for Connect, or ${CLASSIC}.`;

/** By the start of a qualified name. */
export const LIBRARIES: readonly (readonly [RegExp, string])[] = [
  [
    /^(pyspark|org\.apache\.spark)\.mllib(?!\.linalg(?!\.distributed)|\.regression\.LabeledPoint)\b/,
    `\`mllib\` works on RDDs, which Spark Connect lacks. Use Python's \`pyspark.ml\`, or ${CLASSIC}.`
  ],
  [
    /^(pyspark|org\.apache\.spark)\.(streaming|graphx)\b/,
    `This works on RDDs, which Spark Connect lacks. Streams can use \`spark.readStream\`; otherwise ${CLASSIC}.`
  ],
  [
    /^(awsglue|sagemaker_pyspark|mmlspark|synapse\.ml|sparknlp|sparkdl|pydeequ|systemml)\b/,
    NEEDS_JVM
  ]
];
