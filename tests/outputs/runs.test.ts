import { compareRuns, matchCells, planRun, readRun } from '../../src/outputs';
import { cell, error } from './cells';

const run = (...sources) =>
  readRun(sources.map(source => cell([], { source })));
const pairs = (first, second) => {
  const found = matchCells(first, second);
  return first.map(each => found.get(each)?.index ?? null);
};
const details = (saved, fresh) =>
  compareRuns(saved, fresh).map(each => `${each.verdict}: ${each.detail}`);

test('cells without ids are followed across a migration', () => {
  const old = run(
    '%%info',
    'df = spark.range(3)',
    'df.show()',
    '%%sql -o top\nSELECT a FROM t',
    '%%sql\nSELECT b FROM t',
    'df.show()',
    '%%local\ndf.head()',
    '%%cleanup -f'
  );
  const migrated = run(
    'spark = SparkSession.builder.getOrCreate()',
    'def to_pandas(frame): pass',
    'df = spark.range(3)',
    'df.show()',
    'top = to_pandas(spark.sql("SELECT a FROM t"))',
    'spark.sql("SELECT b FROM t").toPandas()',
    'df.show()',
    'df_local.head()'
  );
  expect(pairs(old, migrated)).toEqual([null, 2, 3, 4, 5, 6, 7, null]);
});

test('an id follows a cell that was moved and rewritten', () => {
  const [first, second] = [
    ['a', 'b'],
    ['b', 'a']
  ].map(ids => readRun(ids.map((id, at) => cell([], { id, source: `${at}` }))));
  expect(pairs(first, second)).toEqual([1, 0]);
});

test('cells are numbered among those of every type', () => {
  const cells = [{ cell_type: 'markdown' }, null, cell('1')];
  expect(readRun(cells).map(({ index }) => index)).toEqual([2]);
});

test('a cell that did not run, on either side, is unchecked', () => {
  const idle = readRun([cell([], { execution_count: null })]);
  const ran = readRun([cell('1')]);
  expect(details(idle, ran)[0]).toMatch(/^unchecked.*no saved result/);
  expect(details(ran, idle)[0]).toMatch(/^unchecked.*did not get to it/);
  expect(details(ran, [])[0]).toMatch(/^unchecked.*no such cell/);
  expect(details(idle, readRun([cell(error('E', 'x'))]))).toEqual([
    'failed: E: x.'
  ]);
});

test('a failure after a skipped cell says so', () => {
  const saved = run('save()', 'load()');
  const [save, load] = planRun(saved, [{ cellIndex: 0, code: 'save()' }]);
  const fresh = [save, { ...load, outputs: [error('OSError', 'No file')] }];
  expect(details(saved, fresh)).toEqual([
    'unchecked: It was skipped, since `save()` may write.',
    'failed: OSError: No file. Cell 1 was skipped, which may be the cause.'
  ]);
});

test('a failure in a cell that only the new run has is reported', () => {
  const fresh = readRun([
    cell(error('ImportError', 'pyspark'), { source: 'import pyspark' }),
    cell([], { source: 'x', execution_count: null })
  ]);
  expect(details(run('x'), fresh)[0]).toMatch(/^failed: Cell 1.*ImportError/);
});

test('the old outputs that a runner leaves in a tagged cell prove nothing', () => {
  const cells = readRun([
    cell('1', { metadata: { tags: ['skip-execution'] } })
  ]);
  expect(details(cells, cells)[0]).toMatch(/^unchecked.*skip-execution/);
});
