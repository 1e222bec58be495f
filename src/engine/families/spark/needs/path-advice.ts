import type { Target } from '../../../core/options';

/** The schemes of the stores that clusters read, and the home folders of HDFS. */
export const CLUSTER_PATH =
  /^(?:s3[an]?|hdfs|webhdfs|viewfs|wasbs?|abfss?|adl|gs|oci|cos|dbfs|alluxio|maprfs):\/|^\/user\//i;

export function schemeOf(path: string): string {
  return /^([a-z][a-z\d]+):\//i.exec(path)?.[1].toLowerCase() ?? '';
}

/** The bucket, container or top folder. On `hdfs:///` and a bare path, each user's folder is a root of its own. */
export function rootOf(path: string): string {
  const [root] =
    /^(?:[a-z][a-z\d]+:\/\/[^/]+|(?:[a-z][a-z\d]+:)?\/*(?:(?:user|home)\/)?[^/]*)/i.exec(
      path
    ) ?? [path];
  return root;
}

const DISKS: Readonly<Record<Target, string>> = {
  local: "this kernel's own disk",
  cluster: "the new cluster's default file system",
  connect: "the Spark Connect server's default file system"
};

function withLibrary(
  library: string,
  credentials: string,
  target: Target
): string {
  const where =
    target === 'connect'
      ? 'on the Spark Connect server'
      : 'in `spark.jars.packages`, unless your Spark has it';
  return `Spark needs ${library} ${where}, and ${credentials}.`;
}

/** What to do so that Spark finds the path on this target. */
export function pathAdvice(path: string, target: Target): string {
  const scheme = schemeOf(path);
  switch (scheme) {
    case 's3':
    case 's3n':
      return `Outside EMR, write \`s3a://\` for \`${scheme}://\`. ${pathAdvice('s3a://', target)}`;
    case 's3a':
      return withLibrary('`hadoop-aws`', 'credentials for the bucket', target);
    case 'wasb':
    case 'wasbs':
    case 'abfs':
    case 'abfss':
      return /^\w+:\/\/[^/]/.test(path)
        ? withLibrary(
            '`hadoop-azure`',
            'credentials for the storage account',
            target
          )
        : "This meant the old cluster's own storage. Map it to `abfss://CONTAINER@ACCOUNT.dfs.core.windows.net`, or to a copy.";
    case 'adl':
      return 'Azure Data Lake Storage Gen1 is retired. Map this to where the data is now.';
    case 'gs':
      return withLibrary(
        '`gcs-connector`',
        'credentials for the bucket',
        target
      );
    case 'hdfs':
      if (/^\w+:\/\/[^/]/.test(path)) {
        return 'Spark must be able to reach this name node. If it cannot, copy the data and map the path.';
      }
      return target === 'local'
        ? "`hdfs:///` meant the old cluster's own HDFS, and this kernel's Spark has none. Map it to `hdfs://HOST:PORT`, or to a copy."
        : "`hdfs:///` now means the new cluster's own HDFS. If the data is not there, map the path.";
    case 'file':
      return target === 'local'
        ? `This was the disk of the old cluster, and is now ${DISKS.local}.`
        : 'This was the disk of the old cluster. Each machine of the new one must have it.';
    case '':
      if (path.startsWith('{')) {
        return 'This path is made at run time. Check that it names a place that your Spark can reach.';
      }
      return path.startsWith('/')
        ? `A path without a scheme meant the old cluster's storage, and now means ${DISKS[target]}. Map it if the data is elsewhere.`
        : `A relative path meant your home folder on the old cluster, and now means ${target === 'local' ? "the kernel's working folder" : `a folder on ${DISKS[target]}`}.`;
    default:
      return `Spark needs a file system for \`${scheme}:\`. Add its jar, or map the path to a copy.`;
  }
}
