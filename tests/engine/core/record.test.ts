import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { readNotebook, readRecord } from '../../../src/engine';
import { engine, sources } from '../harness';

const stored = readNotebook(
  readFileSync(join(__dirname, 'half-migrated-by-0.1.0.ipynb'), 'utf8')
);

it('goes on with a migration that version 0.1.0 began', async () => {
  const scan = await engine.scan(stored);
  expect(scan.origin).toMatchObject({ dialect: 'kernel', kernel: 'PySpark' });
  expect(scan.ignored.map(({ rule }) => rule)).toEqual(['sql-magic']);
  expect(scan.findings.map(({ rule }) => rule)).toEqual([
    'missing-session',
    'local-magic',
    'livy-magic'
  ]);

  const { after } = scan.fixAll();
  expect(sources(after).slice(1)).toEqual([
    'df = spark.range(3)',
    'df_local = [1]',
    'print(df_local)',
    'df.show()',
    '%%sql -r 0.2\nSELECT 1'
  ]);
  expect(readRecord(after.metadata)).toMatchObject({
    ignored: readRecord(stored.metadata).ignored,
    prompt: false
  });
});
