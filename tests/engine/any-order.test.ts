import fc from 'fast-check';

import {
  applyEdits,
  fixApplies,
  type Fix,
  type SourceDocument
} from '../../src/engine';
import { cellsThatDoNotParse, documentOf, engine, sources } from './harness';
import { oldNotebook, OWN_NAME } from './notebooks';
import { seeded, TIME_LIMIT } from './seeded';
import { undefinedNames } from './undefined-names';

/** Applies a fix as a host does, from its list of changes. */
function replay({ before, cells: changes }: Fix) {
  const inserted = (id: string | null) =>
    changes.flatMap(change =>
      change.kind === 'insert' && change.aboveId === id ? [change.after] : []
    );
  const kept = before.cells.flatMap(({ id, source }) => {
    const change = changes.find(({ cellId }) => cellId === id);
    return [
      ...inserted(id),
      ...(change?.kind === 'remove'
        ? []
        : [change?.kind === 'edit' ? applyEdits(source, change.edits) : source])
    ];
  });
  return [...kept, ...inserted(null)];
}

/**
 * The statements in the order in which they run. Where the cells break does not matter,
 * nor where the helper, an import or a session stands: `undefinedNames` sees if one is late.
 */
async function behaviour(source: SourceDocument) {
  const { cells } = await engine.analyse(source);
  const statements = cells.flatMap(cell =>
    cell.root && cell.magics.length === 0
      ? cell.root.parts.map(node => node.text)
      : [cell.source]
  );
  const floats = (text: string) =>
    text.startsWith('def to_pandas') ||
    text.startsWith('from pyspark.sql import') ||
    text === 'import org.apache.spark.sql.SparkSession';
  const startsSpark = (text: string) =>
    /^(spark|sc|sqlContext) = (\(\s*SparkSession|spark\.sparkC|SQLContext)/.test(
      text
    );
  return {
    // Until the next stop, such a statement does nothing the second time.
    sessions: statements.filter(
      (text, index) =>
        startsSpark(text) &&
        statements.indexOf(
          text,
          statements.lastIndexOf('spark.stop()', index) + 1
        ) === index
    ),
    run: statements.filter(text => !floats(text) && !startsSpark(text)),
    defined: [...new Set(statements.filter(floats))].sort(),
    kernel: source.metadata.kernelspec
  };
}

it(
  'ends with the same behaviour in any order of clicks, the kernel switch among them',
  async () => {
    await fc.assert(
      fc.asyncProperty(
        oldNotebook,
        fc.infiniteStream(fc.nat()),
        async (input, picks) => {
          let scan = await engine.scan(documentOf(input));
          const atOnce = scan.fixAll({ review: true, kernel: true });
          expect(replay(atOnce)).toEqual(sources(atOnce.after));
          expect(await cellsThatDoNotParse(atOnce.after)).toEqual([]);

          for (let clicks = 0; ; clicks++) {
            expect(scan.problems).toEqual([]);
            expect(clicks).toBeLessThan(50);
            const fixable = scan.findings.filter(
              finding => finding.level !== 'manual'
            );
            if (fixable.length === 0) {
              break;
            }
            const fix = scan.fix(fixable[picks.next().value % fixable.length]);
            expect(replay(fix)).toEqual(sources(fix.after));
            scan = await engine.scan(fix.after, {}, { previous: scan });
          }
          const stops = input.before.includes('%synapse stop');
          const early = undefinedNames(sources(scan.source), stops);
          expect(early.filter(name => !OWN_NAME.test(name))).toEqual([]);
          expect(undefinedNames(sources(atOnce.after), stops)).toEqual(early);
          expect(await behaviour(scan.source)).toEqual(
            await behaviour(atOnce.after)
          );
        }
      ),
      seeded(300)
    );
  },
  TIME_LIMIT
);

it.each([
  [['sc.range(1)', 'sc = 1'], ['sc']],
  [['import a.b.C\nval x = C.y($"z")'], ['$']],
  [['spark = 1', 'spark.stop()', 'spark.range(1)'], ['spark']]
])('sees what %j uses too early', (cells, names) => {
  expect(undefinedNames(cells, false)).toEqual(names);
});

it('refuses a fix once the text has changed', async () => {
  const scan = await engine.scan(
    documentOf({ before: ['%%local\nx = 1', 'y'] })
  );
  const fix = scan.fixAll();
  expect(fixApplies(fix, scan.source)).toBe(true);
  expect(fixApplies(fix, documentOf({ before: ['%%local\nx = 1', 'x'] }))).toBe(
    false
  );
});
