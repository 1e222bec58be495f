import { causesOf } from '../../src/migration/verify/causes';
import { compareRuns, readRun } from '../../src/outputs';
import { cell, error } from '../outputs/cells';

const NEEDS = [
  ['path', 's3://logs/{day}/part'],
  ['path', '/data/orders'],
  ['table', 'sales.history'],
  ['module', 'geo']
].map(([kind, value]) => ({ kind, value }));

const FINDINGS = [
  { cellId: 'failing', code: '%%help' },
  { cellId: 'other', code: 'sc.list_packages()' }
];

function causes(message, traceback = []) {
  const failure = { ...error('Error', message), traceback };
  const [old, now] = [[], failure].map(outputs =>
    readRun([cell(outputs, { id: 'failing' })])
  );
  return causesOf(compareRuns(old, now)[0], NEEDS, FINDINGS);
}

test.each([
  ['Path does not exist: file:/data/orders.', ['/data/orders']],
  ['No FileSystem for scheme "s3"', ['s3://logs/{day}/part']],
  ['The table or view `sales`.`history` cannot be found', ['sales.history']],
  ["No module named 'geo'", ['geo']],
  ["No module named 'geopandas'", []]
])('%s names its need', (message, values) => {
  expect(causes(message).needs.map(need => need.value)).toEqual(values);
});

test('a finding matches in the failed cell, and where the traceback passes through it', () => {
  expect(causes('x').findings).toEqual([FINDINGS[0]]);
  expect(causes('x', ['--> 2 sc.list_packages()']).findings).toEqual(FINDINGS);
});
