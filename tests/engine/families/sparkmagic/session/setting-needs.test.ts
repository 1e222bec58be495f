import { documentOf, engine, migrate } from '../../../harness';

const CONFIGURE = `%%configure\n${JSON.stringify({
  executorMemory: '4g',
  jars: ['hdfs:///lib/a.jar', 'b.jar'],
  pyFiles: ['rates.py'],
  conf: { 'spark.jars.packages': 'g:a:1', 'spark.sql.shuffle.partitions': 4 }
})}`;
const FILES = [
  'jar b.jar',
  'jar g:a:1',
  'jar hdfs:///lib/a.jar',
  'module rates.py'
];

async function needsOf(
  before: readonly string[],
  kernel: string,
  master: string
) {
  const needs = await engine.needs(documentOf({ before, kernel }), { master });
  return needs.map(({ kind, value }) => `${kind} ${value}`).sort();
}

it.each([
  ['', FILES],
  ['connect', [...FILES, 'setting spark.executor.memory']]
])(
  'lists the same needs before and after a migration to "%s"',
  async (master, expected) => {
    const after = await migrate({ before: [CONFIGURE], options: { master } });

    expect(await needsOf([CONFIGURE], 'pysparkkernel', master)).toEqual(
      expected
    );
    expect(await needsOf(after, 'python3', master)).toEqual(expected);
  }
);

it("says that a notebook's own builder cannot choose Python", async () => {
  const before = [
    'SparkSession.builder.config("spark.pyspark.python", "p").getOrCreate()'
  ];
  const [need] = await engine.needs(documentOf({ before, kernel: 'python3' }));
  expect(need.message).toContain('variable `PYSPARK_PYTHON`');
});

it('gives the builder a jar whose path is mapped', async () => {
  const [session] = await migrate({
    before: [CONFIGURE],
    options: { pathMap: { 'hdfs:///lib': '/opt/lib' } }
  });
  expect(session).toContain('.config("spark.jars", "/opt/lib/a.jar,b.jar")');
});
