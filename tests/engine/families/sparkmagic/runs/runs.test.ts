import {
  followRuns,
  withLinks,
  type SourceDocument
} from '../../../../../src/engine';
import { documentOf, engine, sources } from '../../../harness';

const LOAD = '%load_ext sparkmagic.magics';
const ADD = '%spark add -s s -l python -u http://livy.invalid';
const RUN = '%run ./child.ipynb';

type Folder = Map<string, SourceDocument>;

const plain = (...before: string[]) =>
  documentOf({ kernel: 'python3', before });
const pyspark = (...before: string[]) => documentOf({ before });
const pair = (parent: SourceDocument, child: SourceDocument): Folder =>
  new Map([
    ['parent.ipynb', parent],
    ['child.ipynb', child]
  ]);

async function scanOf(folder: Folder, path: string) {
  const graph = await followRuns(folder, async () => undefined);
  const scan = await engine.scan(withLinks(folder.get(path), path, graph), {
    fromSpark: '4.0'
  });
  expect(scan.problems).toEqual([]);
  return scan;
}

/** Each notebook's code once all are fixed, which must not depend on the order. */
async function migrated(old: Folder, review = false) {
  const results = [];
  for (const order of ['at once', 'forwards', 'backwards']) {
    const folder = new Map(old);
    const paths = [...old.keys()];
    for (const path of order === 'backwards' ? paths.reverse() : paths) {
      const scan = await scanOf(order === 'at once' ? old : folder, path);
      const { cells, metadata } = scan.fixAll({ review, kernel: true }).after;
      folder.set(path, { cells, metadata });
    }
    for (const path of paths) {
      expect((await scanOf(folder, path)).findings).toEqual([]);
    }
    results.push(
      [...folder.values()].map(source =>
        sources(source).flatMap(text =>
          text.includes('getOrCreate')
            ? 'SESSION'
            : text.startsWith('def to_pandas')
              ? []
              : text
        )
      )
    );
  }
  expect(results.slice(1)).toEqual([results[0], results[0]]);
  return results[0];
}

it("gives a child its parent's magics and session", async () => {
  expect(
    await migrated(pair(plain(LOAD, RUN), plain('%%spark\nspark.range(1)')))
  ).toEqual([['SESSION', RUN], ['spark.range(1)']]);
});

it("gives a kernel's child %%sql, and its frame to the parent", async () => {
  const [, child] = await migrated(
    pair(
      pyspark(RUN, '%%local\ntotals.plot()'),
      plain('%%sql -q -o totals\nSELECT 1', '%%sql\nSELECT 2')
    )
  );
  expect(child).toEqual([
    'totals = to_pandas(spark.sql("""SELECT 1""").limit(2500))',
    'spark.sql("""SELECT 2""").limit(2500).toPandas()'
  ]);
});

it('gives a parent the magics and the session of its set-up', async () => {
  expect(
    await migrated(
      pair(plain(RUN, '%%spark\nspark.range(1)'), plain(LOAD, ADD)),
      true
    )
  ).toEqual([[RUN, 'spark.range(1)'], ['SESSION']]);
});

it('finds the child of a parent that was migrated alone', async () => {
  const parent = plain('spark = SparkSession.builder.getOrCreate()', RUN);
  expect(
    (await migrated(pair(parent, plain('%%spark\nspark.range(1)'))))[1]
  ).toEqual(['spark.range(1)']);
});

it("keeps a parent's local name from a child's Spark name", async () => {
  expect(
    await migrated(
      pair(plain(LOAD, 'x = 1', RUN, 'x'), plain('%%spark\nx = 2'))
    )
  ).toEqual([['x_local = 1', RUN, 'x_local'], ['x = 2']]);
});

it("renames Spark's where a child reads the local name", async () => {
  expect(
    await migrated(
      pair(plain(LOAD, 'x = 1', '%%spark\nx = 2', RUN), plain('print(x)'))
    )
  ).toEqual([['x = 1', 'x_spark = 2', RUN], ['print(x)']]);
});

it("keeps a parent's built-in from a child's star import", async () => {
  const child = plain('%%spark\nfrom pyspark.sql.functions import *');
  const [parent] = await migrated(pair(plain(LOAD, RUN, 'max(1, 2)'), child));
  expect(parent.at(-1)).toContain('builtins.max(1, 2)');
});

it('runs the unmarked cells of a child locally, whatever kernel it names', async () => {
  expect(
    await migrated(pair(pyspark('x = 1', RUN, 'x'), pyspark('x = 2')))
  ).toEqual([['x = 1', RUN, 'x'], ['x_local = 2']]);
});

it('follows a chain from the folder that the kernel is in, and ends a circle', async () => {
  const folder = new Map([
    ['a.ipynb', plain(LOAD, '%run lib/b.ipynb')],
    ['lib/b.ipynb', plain('%run lib/c.ipynb')],
    [
      'lib/c.ipynb',
      plain('%%spark\nprint(1)', 'if again:\n    %run ../a.ipynb')
    ]
  ]);
  expect((await migrated(folder))[2][0]).toBe('print(1)');
});

it('asks for a review where both notebooks use both sides of a name', async () => {
  const cells = ['x = 1', '%%spark\nx = 2', 'x'];
  const { findings } = await scanOf(
    pair(plain(LOAD, ...cells, RUN), plain(...cells)),
    'parent.ipynb'
  );
  expect(findings.find(({ rule }) => rule === 'shared-name')).toMatchObject({
    level: 'review',
    message: expect.stringContaining('child.ipynb uses it too')
  });
});

it("holds a child back for its parent's review fix", async () => {
  const folder = pair(plain(LOAD, ADD, RUN), plain('%%spark\nprint(1)'));
  expect((await scanOf(folder, 'child.ipynb')).fixAll()).toMatchObject({
    cells: [],
    waiting: { count: 1, on: [{ notebook: 'parent.ipynb', cellIndex: 1 }] }
  });
});

it.each([
  [
    'plain notebooks',
    plain('SparkSession.builder.getOrCreate()', RUN),
    '%%sql\nSELECT 1'
  ],
  [
    'Data Flow',
    plain('%load_ext dataflow.magics', RUN),
    '%%spark -o df\ndf = 1'
  ]
])('leaves the child of %s', async (_, parent, cell) => {
  expect(
    (await scanOf(pair(parent, plain(cell)), 'child.ipynb')).findings
  ).toEqual([]);
});
