import { applyFixToNotebook, readNotebook } from '../../../../../src/engine';
import { PANDAS_HELPER_DOCSTRING } from '../../../../../src/snippets/pandas';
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

it.each([
  [RANGE, '', '', 'review'],
  ['%%sql -o df\nSELECT INTERVAL 1 DAY', '', '', 'safe'],
  ['%%sql -o df\nSELECT INTERVAL 1 DAY', '', 'connect', 'review'],
  ['%%spark -o df\ndf = spark.range(9).toDF("n")', '', '', 'safe'],
  [RANGE, '3.5', '', 'safe'],
  [RANGE, '2.4', 'connect', 'safe'],
  [FETCH[0], '4.0', 'connect', 'review']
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
