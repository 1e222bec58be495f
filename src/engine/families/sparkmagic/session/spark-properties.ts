/** How each Spark property that Livy passed to `spark-submit` can take effect from a kernel. */
import { targetOf, type Options } from '../../../core/options';
import { wordSet } from '../../../syntax/collections';

export interface Destination extends Pick<Options, 'master'> {
  readonly language: 'python' | 'scala';
  /** Whether the session names jars of its own. */
  readonly hasJars: boolean;
}

export type Carrier =
  | { readonly by: 'builder' | 'comment' }
  | { readonly by: 'variable'; readonly name: string }
  | { readonly by: 'artifact'; readonly flag: string };

export type PropertyHandling = Carrier & {
  /** What differs, and where it must now be set. Absent if nothing does. */
  readonly advice?: string;
};

/** PySpark draws its progress bar on standard error, which Jupyter shows as empty red boxes. */
export const PROGRESS = 'spark.ui.showConsoleProgress';

/** The properties that list files, each with its flag for Python's `addArtifact`. */
export const FILE_LISTS: ReadonlyMap<string, string> = new Map([
  ['spark.jars', ''],
  ['spark.submit.pyFiles', 'pyfile'],
  ['spark.files', 'file'],
  ['spark.archives', 'archive'],
  ['spark.yarn.dist.jars', ''],
  ['spark.yarn.dist.pyFiles', 'pyfile'],
  ['spark.yarn.dist.files', 'file'],
  ['spark.yarn.dist.archives', 'archive']
]);

/** The groups of properties that belong to a `SparkContext`, which Spark Connect's server has made already. */
const CONTEXT_GROUPS =
  wordSet(`acls admin archives authenticate blacklist blockManager broadcast buffer checkpoint cleaner
  cores decommission default deploy driver dynamicAllocation eventLog excludeOnFailure executor
  executorEnv extraListeners files hadoop history hive io jars kerberos kryo kryoserializer
  kubernetes local locality log memory metrics network plugins port pyspark python rdd redaction
  reducer resources rpc scheduler security serializer shuffle speculation ssl stage storage streaming
  submit task ui unsafe worker yarn`);
const STATIC_SQL =
  /^spark\.sql\.(warehouse\.dir|catalogImplementation|extensions|globalTempDatabase|queryExecutionListeners|streaming\.streamingQueryListeners|cache\.serializer|codegen\.cache\.|hive\.metastore\.|hive\.thriftServer\.|maven\.|metadataCacheTTLSeconds|filesourceTableRelationCacheSize|sources\.schemaStringLengthThreshold|ui\.retainedExecutions)/;

const AT_LAUNCH = /^spark\.(jars($|\.)|driver\.(memory$|extra|userClassPath))/;
const SEARCH_PATHS = /^spark\.(driver|executor)\.extra(Class|Library)Path$/;
const NAMES_CLASSES =
  /^spark\.(sql\.(extensions|catalog\.[^.]+|queryExecutionListeners)|serializer|plugins|extraListeners|kryo\.registrator|.*\.(impl|class|catalog-impl|io-impl))$/;
const SPARKS_OWN_CLASS =
  /^org\.apache\.(spark\.(?!sql\.(delta|hudi)\.)|hadoop\.(?!fs\.(s3|azure|adl)))/;

const DRIVER_VARIABLE =
  /^spark\.(?:yarn\.appMasterEnv|kubernetes\.driverEnv)\./;
/** Variables that describe a machine, or that a process reads only as it starts. */
const MACHINE_VARIABLE =
  /^(PATH|HOME|USER|TZ|LANG|CLASSPATH|\w+_HOME|(LC|LD|JAVA|SPARK|PYSPARK|HADOOP|YARN)_\w+|PYTHON\w+)$/;

const ON_SERVER =
  'Set this where the Spark Connect server is started, since a notebook cannot.';
const IN_KERNEL_LAUNCH =
  "A Scala kernel's Java has started before the builder runs, so set this in the kernel's launch options.";

const comment = (advice: string): PropertyHandling => ({
  by: 'comment',
  advice
});
const builder = (advice?: string): PropertyHandling => ({
  by: 'builder',
  advice
});

function handleFile(
  key: string,
  path: string | undefined,
  to: Destination
): PropertyHandling {
  const flag = FILE_LISTS.get(key) ?? '';
  const scheme = /^([a-z][\w+.-]+):/i.exec(path ?? '')?.[1].toLowerCase();
  const onDisk = scheme === undefined || scheme === 'file';
  const target = targetOf(to);
  if (target === 'connect') {
    const upload = `It is now uploaded from this kernel's disk, so put it there.${flag ? " Only code that runs on the server sees it, such as a UDF; the notebook's own `import` or `open` does not." : ''}`;
    return onDisk && (to.language === 'python' || !flag)
      ? { by: 'artifact', flag, advice: upload }
      : comment(
          "Spark Connect uploads only from this kernel's disk. Copy the file there and pass it to `spark.addArtifact`, or give it to the server."
        );
  }
  const onYarn = to.master === 'yarn';
  if (key.includes('.yarn.') && !onYarn) {
    return comment(
      'Only YARN reads this. Name the file in `spark.jars`, `spark.submit.pyFiles`, `spark.files` or `spark.archives`.'
    );
  }
  const isFetchable = /^(https?|ftp)$/.test(scheme ?? '');
  const isReached = isFetchable || (scheme === 'hdfs' && onYarn);
  const isRemote = !onDisk && scheme !== 'local' && !isReached;
  if (
    isRemote &&
    (target === 'local' || /^hdfs:\/(\/\/|[^/])/.test(path ?? ''))
  ) {
    return comment(
      `This Spark cannot reach \`${scheme}:\`, and would not start. Copy the file to this kernel's disk, and name the copy in the builder.`
    );
  }
  const advice = [
    isRemote &&
      `Spark starts only if this kernel can read \`${scheme}:\`. If it cannot, name a copy on its disk.`,
    !isRemote &&
      !isReached &&
      "The path meant the old cluster's files, and now means this kernel's disk, so put the file there.",
    (flag === 'file' || flag === 'archive') &&
      "It is no longer copied to the notebook's working directory: open it through `SparkFiles.get(name)`.",
    to.language === 'scala' && !flag && IN_KERNEL_LAUNCH
  ];
  return builder(advice.filter(Boolean).join(' ') || undefined);
}

function handlePython(key: string, to: Destination): PropertyHandling {
  if (key.includes('.virtualenv.')) {
    return comment(
      "Only the old cluster's vendor had this. Install the packages for this kernel and for Spark's workers."
    );
  }
  if (/driver/i.test(key)) {
    return comment(
      "The notebook's code runs in the kernel's Python, so choose that by the kernel."
    );
  }
  if (targetOf(to) === 'connect') {
    return comment(
      'Set `PYSPARK_PYTHON` where the Spark Connect server is started.'
    );
  }
  return to.language === 'scala'
    ? builder()
    : {
        by: 'variable',
        name: 'PYSPARK_PYTHON',
        advice:
          "PySpark reads this only from the variable `PYSPARK_PYTHON`, and only for its workers. That Python must exist there, and be the kernel's version."
      };
}

function handleVariable(
  name: string,
  { language }: Destination
): PropertyHandling {
  return language === 'scala' || MACHINE_VARIABLE.test(name)
    ? comment(
        'If it is still needed, set this variable in the environment that the kernel starts in.'
      )
    : {
        by: 'variable',
        name,
        advice:
          'The variable is now set in `os.environ`, where all code of this kernel sees it.'
      };
}

/** `value` is undefined where it is built at run time. For a list of files it is one of them. */
export function handleProperty(
  key: string,
  value: string | undefined,
  to: Destination
): PropertyHandling {
  const onConnect = targetOf(to) === 'connect';
  if (FILE_LISTS.has(key)) {
    return handleFile(key, value, to);
  }
  if (key === 'spark.master') {
    return value === to.master ||
      (!to.master && value?.startsWith('local') === true)
      ? builder()
      : comment('The target that you chose now says where Spark runs.');
  }
  if (
    /^spark\.pyspark\.(python|driver\.python|virtualenv\..*)$/.test(key) ||
    (DRIVER_VARIABLE.test(key) && /\.PYSPARK_(DRIVER_)?PYTHON$/.test(key))
  ) {
    return handlePython(key.replace('.driverEnv.', '.'), to);
  }
  if (DRIVER_VARIABLE.test(key)) {
    return handleVariable(key.replace(DRIVER_VARIABLE, ''), to);
  }
  const [prefix, group] = key.split('.');
  if (
    onConnect &&
    ((prefix === 'spark' && CONTEXT_GROUPS.has(group)) || STATIC_SQL.test(key))
  ) {
    return comment(ON_SERVER);
  }
  if (to.language === 'scala' && AT_LAUNCH.test(key)) {
    return builder(IN_KERNEL_LAUNCH);
  }
  if (SEARCH_PATHS.test(key)) {
    return builder(
      "This names folders of the old cluster's machines. What it loaded from them must now be where Spark runs."
    );
  }
  const isForeign =
    NAMES_CLASSES.test(key) &&
    value
      ?.split(',')
      .some(name => name.includes('.') && !SPARKS_OWN_CLASS.test(name.trim()));
  if (isForeign && onConnect) {
    return builder('The Spark Connect server must have the jar of this class.');
  }
  return builder(
    isForeign && !to.hasJars
      ? 'This names a class that the old cluster had installed, and that is no part of Spark. Add its jar to `spark.jars` or `spark.jars.packages`.'
      : undefined
  );
}
