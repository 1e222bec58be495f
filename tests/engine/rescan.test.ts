import fc from 'fast-check';

import type { Scan } from '../../src/engine';
import { documentOf, engine } from './harness';
import { oldNotebook } from './notebooks';
import { seeded, TIME_LIMIT } from './seeded';

it(
  'finds after each edit what a first scan would',
  async () => {
    const edit = fc.record({
      at: fc.nat(),
      from: fc.nat(),
      removes: fc.nat(1),
      inserts: fc.boolean()
    });
    await fc.assert(
      fc.asyncProperty(
        oldNotebook,
        oldNotebook,
        fc.array(edit, { minLength: 4, maxLength: 8 }),
        async (input, other, edits) => {
          const spare = [...other.before, ...input.before];
          let previous = await engine.scan(documentOf(input));
          for (const [
            count,
            { at, from, removes, inserts }
          ] of edits.entries()) {
            const { cells } = previous.source;
            const index = at % (cells.length + 1);
            const cell = {
              id: (removes && cells[index]?.id) || `typed-${count}`,
              type: 'code' as const,
              source: spare[from % spare.length]
            };
            const source = {
              // The kernel changes under the same cells too.
              metadata: documentOf(from % 5 ? input : other).metadata,
              cells: cells.toSpliced(index, removes, ...(inserts ? [cell] : []))
            };
            const fresh = await engine.scan(source);
            previous = await engine.scan(source, {}, { previous });
            expect(previous.findings).toEqual(fresh.findings);
            expect(previous.fixAll({ review: true }).after).toEqual(
              fresh.fixAll({ review: true }).after
            );
          }
        }
      ),
      seeded(60)
    );
  },
  TIME_LIMIT
);

it('reads outputs again once they have changed', async () => {
  const withOutput = (text: string) => {
    const { cells, metadata } = documentOf({
      before: ['spark = SparkSession.builder.getOrCreate()']
    });
    return { metadata, cells: [{ ...cells[0], outputs: () => [{ text }] }] };
  };
  const previous = await engine.scan(withOutput('application_1700000000000_1'));
  const scan = await engine.scan(
    withOutput('application_1500000000000_1'),
    {},
    { previous }
  );
  expect(JSON.stringify(previous.findings)).not.toContain('2017-07-14');
  expect(JSON.stringify(scan.findings)).toContain('2017-07-14');
});

it('parses only the changed cell for the needs of a notebook that has no scan', async () => {
  const notebook = (last: string) =>
    documentOf({ kernel: 'python3', before: ['import pyspark', last] });
  const kept: Pick<Scan, 'analysis'>[] = [];
  for (const last of ['spark.table("a")', 'spark.table("b")']) {
    await engine.needs(
      notebook(last),
      {},
      { previous: kept.at(-1), keep: each => kept.push(each) }
    );
  }
  const [before, after] = kept.map(({ analysis }) => analysis.cells);
  expect(after[0].root).toBe(before[0].root);
  expect(after[1].root?.text).toBe('spark.table("b")');
});
