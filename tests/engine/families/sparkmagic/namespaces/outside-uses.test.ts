import { documentOf, engine, sources } from '../../../harness';

const LOAD = '%load_ext sparkmagic.magics';
const PARAMETERS = { 0: 'parameters' };

async function fixed(before: string[], tags: object, kernel = 'python3') {
  const source = documentOf({ kernel, before });
  const scan = await engine.scan(
    {
      ...source,
      cells: source.cells.map((cell, index) => ({
        ...cell,
        tags: [tags[index]]
      }))
    },
    { ignore: ['missing-session'] }
  );
  const { level, message } = scan.findings.find(
    ({ rule }) => rule === 'local-magic' || rule === 'spark-magic'
  );
  return {
    level,
    message,
    cells: sources(scan.fixAll({ review: true }).after)
  };
}

it('keeps a parameter, in the injected cell too', async () => {
  expect(
    await fixed(
      ['n = 3', 'n = 7', LOAD, '%%spark\nn = 100\nprint(f"{n}")', 'n'],
      { ...PARAMETERS, 1: 'injected-parameters' }
    )
  ).toMatchObject({
    level: 'safe',
    cells: ['n = 3', 'n = 7', 'n_spark = 100\nprint(f"{n_spark}")', 'n']
  });
});

it("keeps a parameter on Spark's side", async () => {
  expect(
    await fixed(['n = 3', '%%local\nn = 1', 'n'], PARAMETERS, 'pysparkkernel')
  ).toMatchObject({ level: 'safe', cells: ['n = 3', 'n_local = 1', 'n'] });
});

it('keeps a local parameter that is sent to Spark and changed there', async () => {
  const before = [
    '%%local\nn = "3"',
    '%%send_to_spark -i n',
    'n = int(n)',
    '%%local\nn'
  ];
  expect((await fixed(before, PARAMETERS, 'pysparkkernel')).cells).toEqual([
    'n = "3"',
    'n_spark = n',
    'n_spark = int(n_spark)',
    'n'
  ]);
});

it("copies a parameter whose name one of Spark's functions takes", async () => {
  const star = 'from pyspark.sql.functions import *';
  expect(
    await fixed(
      ['year = 1', LOAD, `%%spark\n${star}\nyear("a")`, 'year'],
      PARAMETERS
    )
  ).toMatchObject({
    level: 'safe',
    cells: ['year = 1', 'year_local = year', `${star}\nyear("a")`, 'year_local']
  });
});

it.each(['x = 1\n%store x', '%store -r x'])(
  'keeps the name of %j',
  async local => {
    expect(
      await fixed([LOAD, '%%spark\nx = 2', local, '%%spark\nx'], {})
    ).toMatchObject({
      level: 'safe',
      cells: ['x_spark = 2', local, 'x_spark']
    });
  }
);

it('keeps the stored name of a frame from -o', async () => {
  const { cells } = await fixed(
    [LOAD, '%%spark -o df\ndf = f()', '%store df', '%%spark\ndf'],
    {}
  );
  expect(cells.slice(-3)).toEqual([
    'df_spark = f()\ndf = to_pandas(df_spark.limit(2500))',
    '%store df',
    'df_spark'
  ]);
});

it('says why where neither side is free', async () => {
  expect(
    await fixed(
      ['n = 3', '%%local\nn = 1\n%store n', 'n'],
      PARAMETERS,
      'pysparkkernel'
    )
  ).toMatchObject({
    level: 'review',
    message: expect.stringContaining('`%store` passes it'),
    cells: ['n = 3', 'n_local = 1\n%store n_local', 'n']
  });
});
