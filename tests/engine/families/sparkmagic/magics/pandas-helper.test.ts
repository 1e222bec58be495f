import { applyFixToNotebook, readNotebook } from '../../../../../src/engine';
import {
  PANDAS_HELPER_DOCSTRING,
  pandasHelper
} from '../../../../../src/snippets/pandas';
import { documentOf, engine, migrate, SESSION } from '../../../harness';

const FETCH = ['%%sql -q -o df\nSELECT 1', '%%local\ndf'];

it('stands in a collapsed cell of its own', async () => {
  const text = JSON.stringify({
    cells: FETCH.map(source => ({ cell_type: 'code', metadata: {}, source })),
    metadata: documentOf({ before: [] }).metadata,
    nbformat: 4,
    nbformat_minor: 4
  });
  const scan = await engine.scan(readNotebook(text));
  const { cells } = JSON.parse(applyFixToNotebook(text, scan.fixAll()));

  expect(cells.map(({ metadata }: { metadata: object }) => metadata)).toEqual([
    {},
    { jupyter: { source_hidden: true } },
    {},
    {}
  ]);
  expect(cells[1].source).toMatch(/^def to_pandas[^]*return result$/);
});

it('is found in the session cell, where version 0.1.0 put it', async () => {
  const released = `${SESSION}\n\n\ndef to_pandas(frame, coerce=True):\n    """Collect a Spark frame with the column types that sparkmagic gave it."""\n    import json`;
  const cells = await migrate({ before: [released, ...FETCH] });

  expect(
    cells.filter(cell => cell.includes(PANDAS_HELPER_DOCSTRING))
  ).toHaveLength(1);
  expect(cells[1]).toContain('df = to_pandas(');
});

const RANGE = '%%spark -o df\ndf = spark.range(9).limit(3)';
const INTERVAL = '%%sql -o df\nSELECT INTERVAL 1 DAY';

it.each([
  [RANGE, '', '', 'review'],
  [RANGE, '3.5', '', 'review'],
  [RANGE, '3.5.2', '', 'safe'],
  [RANGE, '3.5.3', '', 'safe'],
  [RANGE, '2.4', 'connect', 'safe'],
  [RANGE, '4.0', 'connect', 'review'],
  ['%%spark -o df\na = spark.range(9)\ndf = a.limit(3)', '', '', 'review'],
  ['%%spark -o df\ndef f(): return spark.range(9)\ndf = f()', '', '', 'review'],
  ['%%spark -o df\na = spark.range(9)\ndf = a.toDF("n")', '', '', 'safe'],
  [INTERVAL, '', '', 'review'],
  [INTERVAL, '', 'connect', 'review'],
  [INTERVAL, '3.3', 'connect', 'safe'],
  [INTERVAL, '4.0', 'connect', 'safe'],
  ['%%sql -o df\nSELECT a, b - INTERVAL 1 DAY FROM t', '', '', 'safe'],
  ['%%sql -o df\nSELECT sequence(a, b, INTERVAL 1 DAY) AS c', '', '', 'safe'],
  [FETCH[0], '4.0', 'connect', 'safe']
])(
  'judges %j from Spark "%s" to "%s" as %s',
  async (cell, fromSpark, master, level) => {
    const { findings } = await engine.scan(
      documentOf({ before: [cell, FETCH[1]] }),
      {
        fromSpark,
        master,
        select: ['sql-magic', 'spark-magic']
      }
    );
    expect(findings.map(finding => finding.level)).toEqual([level]);
  }
);

describe('a table that toPandas() may refuse', () => {
  const FAR = 'end = "9999-12-31"';
  const SHOW = '%%sql\nSELECT * FROM t';
  const QUERY = 'spark.sql("""SELECT * FROM t""")';

  it('is shown through the helper, which is defined above it', async () => {
    const cells = await migrate({ before: [SHOW, FAR, ...FETCH] });
    expect(cells[1]).toContain(PANDAS_HELPER_DOCSTRING);
    expect(cells[2]).toBe(`to_pandas(${QUERY}.limit(2500))`);
  });

  it('is known by its saved output', async () => {
    const data = { 'text/plain': '0  9999-12-31T00:00:00.000Z' };
    const outputs = [{ output_type: 'display_data', data }];
    const text = JSON.stringify({
      cells: [{ cell_type: 'code', metadata: {}, source: SHOW, outputs }],
      metadata: documentOf({ before: [] }).metadata,
      nbformat: 4,
      nbformat_minor: 4
    });
    const scan = await engine.scan(readNotebook(text));
    expect(applyFixToNotebook(text, scan.fixAll())).toContain(
      'to_pandas(spark.sql('
    );
  });

  it.each(['day = "2020-12-31"', 'part = "12-3456-01-02"', 'n = 0.9999'])(
    'is not suggested by %s',
    async cell => {
      const cells = await migrate({ before: [cell, SHOW] });
      expect(cells.at(-1)).toBe(`${QUERY}.limit(2500).toPandas()`);
    }
  );

  it.each([
    ['with plain pandas', [FAR, SHOW], true],
    ['above the helper', [FAR, SHOW, pandasHelper('to_pandas')], false],
    ['under %%display', [FAR, '%%display\ndf'], false]
  ])('is review %s', async (_, before, plainPandas) => {
    const { findings } = await engine.scan(documentOf({ before }), {
      plainPandas,
      select: ['sql-magic', 'display-magic']
    });
    expect(findings).toMatchObject([
      { level: 'review', message: expect.stringContaining('1677 to 2262') }
    ]);
  });
});
