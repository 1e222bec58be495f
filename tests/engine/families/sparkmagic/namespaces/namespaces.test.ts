/** Runs generated notebooks in Python, with two namespaces before migration and one after. */
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

import { documentOf, engine, sources } from '../../../harness';
import { statement } from '../../../notebooks';
import { seeded, TIME_LIMIT } from '../../../seeded';

const SETUP = 'a, df = ["first"], ["first"]\nshow = reset = lambda: None';

const notebook = fc
  .array(
    fc.tuple(fc.boolean(), fc.array(statement, { minLength: 1, maxLength: 3 })),
    { minLength: 2, maxLength: 6 }
  )
  .map(cells => [
    SETUP,
    `%%local\n${SETUP}`,
    ...cells.map(
      ([local, lines]) => (local ? '%%local\n' : '') + lines.join('\n')
    )
  ]);

function run(notebooks: string[][]): (string | null)[] {
  const script = join(__dirname, 'run_cells.py');
  return JSON.parse(
    execFileSync('python', [script], {
      input: JSON.stringify(notebooks),
      encoding: 'utf8',
      maxBuffer: 2 ** 30
    })
  );
}

it(
  'prints the same after safe fixes, which would not be so without the renames',
  async () => {
    const cases = [];
    for (const before of fc.sample(notebook, seeded(600))) {
      const after = sources(
        (await engine.scan(documentOf({ before }))).fixAll({ hold: false })
          .after
      );
      if (!after.some(source => source.startsWith('%%local'))) {
        cases.push({
          before,
          after,
          naive: before.map(source => source.replace('%%local\n', ''))
        });
      }
    }
    const printed = run(
      cases.flatMap(({ before, after, naive }) => [before, after, naive])
    );
    const results = cases
      .map((cells, index) => ({
        ...cells,
        old: printed[3 * index],
        migrated: printed[3 * index + 1],
        unrenamed: printed[3 * index + 2]
      }))
      .filter(({ old }) => old !== null);

    const changed = results.filter(({ old, migrated }) => old !== migrated);
    expect(
      changed
        .sort((a, b) => a.before.join().length - b.before.join().length)
        .slice(0, 2)
    ).toEqual([]);
    expect(
      results.filter(({ old, unrenamed }) => old !== unrenamed).length
    ).toBeGreaterThan(50);
  },
  TIME_LIMIT
);
