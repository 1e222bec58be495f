import { UnusableFileError } from '../../../src/engine';
import { documentOf, engine, migrate } from '../harness';

const nested = (depth: number) =>
  `${'('.repeat(depth)}spark${')'.repeat(depth)}`;

it.each([
  ['sparkkernel', nested(1001), 'limit of 1000 levels'],
  ['pysparkkernel', `${'lambda: a + '.repeat(2000)}spark`, 'too deeply']
])(
  'refuses a %s cell past a limit, and parses the next (%#)',
  async (kernel, cell, cause) => {
    const scanning = engine.scan(documentOf({ kernel, before: [cell] }));
    await expect(scanning).rejects.toThrow(UnusableFileError);
    await expect(scanning).rejects.toThrow(cause);
    expect(await migrate({ kernel, before: ['spark'] })).toEqual([
      expect.stringContaining('SparkSession'),
      'spark'
    ]);
  }
);

it.each([
  ['sparkkernel', nested(1000)],
  ['pysparkkernel', `spark.range(1)${'.filter("a")'.repeat(2000)}`],
  ['sparkkernel', `spark.range(1)${'\n  .filter("a")'.repeat(2000)}`]
])('migrates a %s cell within the limits (%#)', async (kernel, cell) => {
  expect(await migrate({ kernel, before: [cell] })).toEqual([
    expect.stringContaining('SparkSession'),
    cell
  ]);
});
