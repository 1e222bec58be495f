import fc from 'fast-check';

import {
  applyFixToNotebook,
  DEFAULT_OPTIONS,
  readNotebook,
  UnusableFileError,
  type Fix,
  type SourceDocument
} from '../../../src/engine';
import { seeded, TIME_LIMIT } from '../seeded';
import { fixOf } from './fixes';

const RUNS = seeded(300);
jest.setTimeout(TIME_LIMIT);

const NEW_UNITS = [
  ...'ab "\\\t\n\n\n{}[],:\u0001\u2028日😀',
  '\r\n',
  '\\n',
  '\ud800'
];
/** Only old text holds these two, and the file spells them as we never would. */
const OLD_UNITS = [...NEW_UNITS, 'é', '/'];
const textOf = (units: string[]) =>
  fc
    .array(fc.constantFrom(...units), { maxLength: 12 })
    .map(list => list.join(''));

const styles = fc.record({
  indent: fc.constantFrom('', ' ', '    ', '\t'),
  crlf: fc.boolean(),
  bom: fc.boolean(),
  asString: fc.boolean(),
  minor: fc.integer({ min: 0, max: 5 })
});
const cellPlans = fc.array(
  fc.record({
    source: textOf(OLD_UNITS),
    output: textOf(OLD_UNITS),
    edits: fc.array(fc.tuple(fc.nat(6), fc.nat(6), textOf(NEW_UNITS)), {
      maxLength: 3
    }),
    inserts: fc.array(textOf(NEW_UNITS), { maxLength: 2 })
  }),
  { minLength: 1, maxLength: 4 }
);

type Style = typeof styles extends fc.Arbitrary<infer T> ? T : never;
type Plans = typeof cellPlans extends fc.Arbitrary<infer T> ? T : never;

function cellJson(
  style: Style,
  id: string,
  source: string,
  outputs: unknown[]
) {
  return {
    cell_type: 'code',
    execution_count: null,
    id: style.minor === 5 ? id : undefined,
    metadata: {},
    outputs,
    source: style.asString ? source : (source.match(/[^\n]*\n|[^\n]+/g) ?? [])
  };
}

function fileOf(style: Style, cells: unknown[], metadata: object) {
  const notebook = {
    cells,
    metadata,
    nbformat: 4,
    nbformat_minor: style.minor
  };
  const json = `${JSON.stringify(notebook, null, style.indent)}\n`
    .replaceAll('é', '\\u00E9')
    .replaceAll('/', '\\/')
    .replaceAll('"FLOAT"', '1.0e-07')
    .replaceAll('\n', style.crlf ? '\r\n' : '\n');
  return style.bom ? `\uFEFF${json}` : json;
}

function oldCells(style: Style, plans: Plans) {
  return plans.map(({ source, output }, index) =>
    cellJson(style, `id${index}`, source, [{ source: output }, 'FLOAT'])
  );
}

/** Each edit is a gap, a length and a text, counted in code points. */
function plannedFix(
  notebook: SourceDocument,
  plans: Plans,
  kernel: boolean
): Fix {
  const edits = notebook.cells.flatMap(({ id: cellId, source }, index) => {
    const offset = (points: number) =>
      [...source].slice(0, points).join('').length;
    let at = 0;
    return (plans[index]?.edits ?? []).map(([gap, length, text]) => ({
      cellId,
      start: offset((at += gap)),
      end: offset((at += length)),
      text
    }));
  });
  return fixOf(notebook, {
    edits,
    inserts: notebook.cells.flatMap(({ id: aboveId }, index) =>
      (plans[index]?.inserts ?? []).map(source => ({ aboveId, source }))
    ),
    kernel: kernel ? DEFAULT_OPTIONS.kernels.python : undefined
  });
}

const METADATA = { author: '日/é' };

it('gives the very file that its own writer would have saved', () => {
  fc.assert(
    fc.property(styles, cellPlans, fc.boolean(), (style, plans, kernel) => {
      const cells = oldCells(style, plans);
      const text = fileOf(style, cells, METADATA);
      const fix = plannedFix(readNotebook(text), plans, kernel);

      let added = 0;
      const expected = fix.after.cells.map(({ id, source }) => {
        const index = fix.before.cells.findIndex(cell => cell.id === id);
        return index < 0
          ? cellJson(style, `spark-migrate-${++added}`, source, [])
          : cellJson(style, id, source, cells[index].outputs);
      });
      expect(applyFixToNotebook(text, fix)).toBe(
        fileOf(style, expected, fix.after.metadata)
      );
    }),
    RUNS
  );
});

it('refuses a damaged file with a cause, or edits it without loss', () => {
  const splices = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.constantFrom(
        '',
        '"',
        '","',
        '\\',
        '[]',
        'null',
        'NaN',
        ',"a":-Infinity',
        ' ',
        ',"source":"z"'
      )
    ),
    { minLength: 1, maxLength: 2 }
  );
  fc.assert(
    fc.property(styles, cellPlans, splices, (style, plans, damage) => {
      let text = fileOf(style, oldCells(style, plans), METADATA);
      for (const [place, length, added] of damage) {
        const at = place % text.length;
        text = text.slice(0, at) + added + text.slice(at + length);
      }
      let notebook: SourceDocument;
      try {
        notebook = readNotebook(text);
      } catch (error) {
        expect(error).toBeInstanceOf(UnusableFileError);
        return;
      }
      const fix = plannedFix(notebook, plans, true);
      const { cells, metadata } = readNotebook(applyFixToNotebook(text, fix));
      expect(cells.map(cell => cell.source)).toEqual(
        fix.after.cells.map(cell => cell.source)
      );
      expect(metadata).toEqual(fix.after.metadata);
    }),
    RUNS
  );
});
