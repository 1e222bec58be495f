import { documentOf, engine, sources } from '../../../harness';

async function carry(conf: object, master: string, kernel = 'pysparkkernel') {
  const before = [`%%configure\n${JSON.stringify({ conf })}`];
  const scan = await engine.scan(documentOf({ before, kernel }), {
    master,
    select: ['session-magic']
  });
  const [code] = sources(scan.fixAll({ review: true }).after);
  return { ...scan.findings[0], code };
}

const KEPT = 'in the builder';
const COMMENT = 'as a comment';
const CLUSTER = 'spark://host:7077';

// prettier-ignore
describe.each([
  ['pysparkkernel', '', [
    ['spark.executor.memory', '4g', KEPT],
    ['spark.jars.packages', 'a:b:1', KEPT],
    ['spark.jars', 'https://host/a.jar', KEPT],
    ['spark.serializer', 'org.apache.spark.serializer.KryoSerializer', KEPT],
    ['spark.master', 'local[2]', KEPT],
    ['spark.master', 'yarn', COMMENT, 'target'],
    ['spark.jars', 'hdfs:///a.jar', COMMENT, 'cannot reach `hdfs:`'],
    ['spark.submit.pyFiles', 's3://b/a.zip', COMMENT, 'cannot reach `s3:`'],
    ['spark.jars', '/usr/lib/hudi/a.jar', KEPT, "this kernel's disk"],
    ['spark.files', 'https://host/a.txt', KEPT, 'SparkFiles.get'],
    ['spark.archives', 'env.zip#env', KEPT, 'SparkFiles.get'],
    ['spark.yarn.dist.archives', 'env.zip', COMMENT, 'Only YARN'],
    ['spark.driver.extraClassPath', '/usr/lib/*', KEPT, "old cluster's machines"],
    ['spark.sql.extensions', 'io.delta.sql.Extension', KEPT, 'no part of Spark'],
    ['spark.pyspark.python', 'python3', 'os.environ["PYSPARK_PYTHON"] = "python3"', 'workers'],
    ['spark.yarn.appMasterEnv.PYSPARK_PYTHON', 'p', 'os.environ["PYSPARK_PYTHON"] = "p"', 'workers'],
    ['spark.pyspark.driver.python', 'python3', COMMENT, "kernel's Python"],
    ['spark.pyspark.virtualenv.enabled', 'true', COMMENT, 'vendor'],
    ['spark.yarn.appMasterEnv.REGION', 'a"b', 'os.environ["REGION"] = "a\\"b"', 'os.environ'],
    ['spark.yarn.appMasterEnv.JAVA_HOME', '/jdk', COMMENT, 'kernel starts in']
  ]],
  ['pysparkkernel', 'yarn', [
    ['spark.jars', 'hdfs:///a.jar', KEPT],
    ['spark.master', 'yarn', KEPT]
  ]],
  ['pysparkkernel', CLUSTER, [
    ['spark.jars', 'hdfs:///a.jar', COMMENT, 'cannot reach'],
    ['spark.jars', 'hdfs://namenode/a.jar', KEPT, 'only if this kernel can read']
  ]],
  ['pysparkkernel', 'connect', [
    ['spark.sql.shuffle.partitions', '4', KEPT],
    ['spark.mine', '1', KEPT],
    ['spark.master', 'local', COMMENT, 'target'],
    ['spark.executor.memory', '4g', COMMENT, 'Connect server'],
    ['spark.jars.packages', 'a:b:1', COMMENT, 'Connect server'],
    ['spark.sql.warehouse.dir', '/w', COMMENT, 'Connect server'],
    ['spark.sql.catalog.dev', 'org.apache.iceberg.Catalog', KEPT, 'must have the jar'],
    ['spark.pyspark.python', 'python3', COMMENT, 'PYSPARK_PYTHON'],
    ['spark.jars', 'a.jar', 'spark.addArtifact("a.jar")', 'uploaded'],
    ['spark.submit.pyFiles', 'a.py', 'spark.addArtifact("a.py", pyfile=True)', 'own `import`'],
    ['spark.files', 's3://b/a.txt', COMMENT, 'addArtifact']
  ]],
  ['sparkkernel', '', [
    ['spark.executor.memory', '4g', KEPT],
    ['spark.driver.memory', '4g', KEPT, 'launch options'],
    ['spark.jars.packages', 'a:b:1', KEPT, 'launch options'],
    ['spark.jars', 'https://host/a.jar', KEPT, 'launch options'],
    ['spark.yarn.appMasterEnv.REGION', 'a', COMMENT, 'kernel starts in']
  ]]
])('on %s, for the target "%s"', (kernel, master, rows) => {
  it.each(rows.map(row => [row.slice(0, 3).join(' '), row] as const))('%s', async (_, [key, value, how, advice]) => {
    const { level, message, code } = await carry({ [key]: value }, master, kernel);
    const inBuilder = `.config("${key}", "${value}")`;

    expect(code).toContain({ [KEPT]: inBuilder, [COMMENT]: `Not carried over: ${key} = "${value}"` }[how] ?? how);
    expect(code.includes(inBuilder)).toBe(how === KEPT);
    expect(level).toBe(advice ? 'review' : 'safe');
    expect(message.includes(`\`${key}\`: `)).toBe(Boolean(advice));
    expect(message).toContain(advice ?? '');
  });
});

it('keeps the files of a list that the target can reach', async () => {
  const { code } = await carry(
    { 'spark.jars': 'a.jar, hdfs:///b.jar,c.jar' },
    ''
  );
  expect(code).toContain('.config("spark.jars", "a.jar,c.jar")');
  expect(code).toContain('# Not carried over: spark.jars = "hdfs:///b.jar"');
});

it("trusts the session's own jars to hold a class", async () => {
  const conf = {
    'spark.jars.packages': 'a:b:1',
    'spark.sql.extensions': 'a.B'
  };
  expect((await carry(conf, '')).level).toBe('safe');
});

it("lets the user's own choice of a progress bar stand", async () => {
  const { code } = await carry({ 'spark.ui.showConsoleProgress': true }, '');
  expect(code.match(/Progress.*/g)).toEqual(['Progress", "true")']);
});
