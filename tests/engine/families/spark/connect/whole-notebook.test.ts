import { documentOf, engine, migrate, sources } from '../../../harness';

describe('a whole notebook', () => {
  const before = [
    'sc = spark.sparkContext\nsql = spark.range(1).sql_ctx\nb = sc.broadcast(1)',
    'sql.range(b.value)'
  ];
  const options = { master: 'sc://host', fromSpark: '4.0' };
  const session =
    'from pyspark.sql import SparkSession\n\nspark = SparkSession.builder.remote("sc://host").getOrCreate()';
  const expectMigrated = (cells: string[]) => {
    expect(cells.slice(0, -1).sort()).toEqual(['b = 1', session]);
    expect(cells.at(-1)).toBe('spark.range(b)');
  };

  it('loses its contexts with their last uses', async () => {
    expectMigrated(await migrate({ before, options }));
  });

  it('gets its session only after the fixes that another one brings out', async () => {
    const called = `get_ipython().run_cell_magic('spark', '', 'h = HiveContext(sc)\\nh.sql("select 1")')`;
    const cells = await migrate({
      kernel: 'python3',
      before: ['%load_ext sparkmagic.magics', called],
      options
    });
    expect(cells).toEqual([session, 'spark.sql("select 1")']);
  });

  it.each([0, -1])('does so click by click, from finding %i on', async end => {
    let scan = await engine.scan(documentOf({ before }), options);
    while (scan.findings.length > 0) {
      expect(scan.findings.map(({ level }) => level)).not.toContain('manual');
      scan = await engine.scan(scan.fix(scan.findings.at(end)!).after, options);
    }
    expectMigrated(sources(scan.source));
  });
});
