import fc from 'fast-check';

import {
  applyEdits,
  composeEdits,
  type TextEdit
} from '../../src/engine/syntax/text';
import { cellsThatDoNotParse, documentOf, engine, sources } from './harness';
import { oldNotebook } from './notebooks';
import { seeded, TIME_LIMIT } from './seeded';

const soup = (pieces: string[], maxLength = 14) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...pieces) },
        fc.string({ unit: 'binary', maxLength: 2 })
      ),
      { maxLength }
    )
    .map(parts => parts.join(''));

const PUNCTUATION = [
  ' ',
  ' ',
  '\n',
  '\r\n',
  '\t',
  '"',
  "'",
  '"""',
  '\\',
  '#',
  ';',
  '(',
  ')',
  '{',
  '}',
  '$',
  '=',
  '%',
  '日本😀'
];
const FLAGS = [
  ' -o',
  ' -o df',
  ' -n',
  ' -1',
  ' -n5',
  ' --max=3',
  ' -q',
  ' -m sample',
  ' -r',
  ' .5',
  ' -c',
  ' sql',
  ' -i x',
  ' -t df',
  ' --',
  ' add',
  ' config',
  ' start'
];
const MAGICS = [
  '%%sql',
  '%%local',
  '%local',
  '%%spark',
  '%spark',
  '%%configure',
  '%%send_to_spark',
  '%%synapse',
  '%%info',
  '%%time',
  '%%display',
  '%matplot'
];
const JSON_PIECES = [
  '{',
  '}',
  '"conf"',
  '"name"',
  '"jars"',
  '"kind"',
  ':',
  ',',
  '[',
  ']',
  '"a"',
  "'b'",
  '1',
  'true',
  'null',
  '"\\n\\u0022"',
  ' ',
  '\n',
  '# c\n'
];
const CODE = [
  'x',
  'df',
  'print ',
  'spark',
  'sc',
  'def f():',
  'lambda (a, b):',
  '!ls $x',
  'import *',
  'ip.run_cell_magic("spark", "", ',
  'f"{x=}"'
];

const cell = fc.oneof(
  fc
    .tuple(
      fc.constantFrom(...MAGICS),
      soup(FLAGS, 4),
      soup([...PUNCTUATION, ...CODE])
    )
    .map(([magic, flags, body]) => `${magic}${flags}\n${body}`),
  soup(JSON_PIECES).map(body => `%%configure\n{${body}}`),
  soup([...PUNCTUATION, ...CODE, ...MAGICS])
);

const kernel = fc.constantFrom('pysparkkernel', 'sparkkernel', 'python3');

const fuzz = <T>(
  name: string,
  input: fc.Arbitrary<T>,
  check: (value: T) => Promise<void>
) =>
  it(
    name,
    () => fc.assert(fc.asyncProperty(input, check), seeded(300)),
    TIME_LIMIT
  );

async function migrate(before: readonly string[], kernel?: string) {
  const scan = await engine.scan(documentOf({ before, kernel }));
  const { after } = scan.fixAll({ review: true, kernel: true });
  const again = await engine.scan(after);
  expect([...scan.problems, ...again.problems]).toEqual([]);
  return { after, again };
}

fuzz(
  'never fails on any text, and leaves nothing that it could fix',
  fc.tuple(fc.array(cell, { maxLength: 4 }), kernel),
  async ([before, name]) => {
    const { again } = await migrate(before, name);
    expect(
      again.findings.filter(finding => finding.level !== 'manual')
    ).toEqual([]);
  }
);

fuzz(
  'writes code that parses around any SQL',
  fc.tuple(soup(FLAGS, 3), soup(PUNCTUATION), kernel),
  async ([flags, sql, name]) => {
    // Scala takes more letters in a name than its tree-sitter grammar does.
    const line = flags.replace(
      name === 'sparkkernel' ? /[^ -~]/g : /[\r\n]/g,
      ''
    );
    const { after } = await migrate(
      [`%%sql${line}\nSELECT marker ${sql}`],
      name
    );
    expect(await cellsThatDoNotParse(after)).toEqual([]);
    expect(sources(after).join()).toContain('SELECT marker');
  }
);

fuzz(
  'writes code that parses for any settings',
  fc.tuple(
    fc.dictionary(fc.string({ unit: 'binary' }), fc.jsonValue({ maxDepth: 1 })),
    kernel
  ),
  async ([conf, name]) => {
    const { after } = await migrate(
      [`%%configure\n${JSON.stringify({ conf })}`],
      name
    );
    expect(await cellsThatDoNotParse(after)).toEqual([]);
  }
);

fuzz('loses no comment', oldNotebook, async ({ before, kernel }) => {
  const takesComment = (source: string) =>
    kernel !== 'sparkkernel' &&
    !/^%%(configure|info|send|spark config)/.test(source);
  const marked = before.map((source, index) =>
    takesComment(source) ? `${source}\n# note ${index}` : source
  );
  const notes = (cells: readonly string[]) =>
    cells.join('\n').match(/# note \d+/g) ?? [];
  expect(notes(sources((await migrate(marked, kernel)).after))).toEqual(
    notes(marked)
  );
});

function editsOf(text: string, cuts: [number, number, string][]): TextEdit[] {
  let offset = 0;
  return cuts.map(([gap, length, replacement]) => {
    const start = Math.min(text.length, offset + gap);
    offset = Math.min(text.length, start + length);
    return { start, end: offset, text: replacement };
  });
}

const cuts = fc.array(
  fc.tuple(fc.nat(4), fc.nat(4), fc.string({ maxLength: 4 })),
  { maxLength: 4 }
);

fuzz(
  'sums two rounds of edits',
  fc.tuple(fc.string(), cuts, cuts),
  async ([text, firstCuts, secondCuts]) => {
    const first = editsOf(text, firstCuts);
    const middle = applyEdits(text, first);
    const second = editsOf(middle, secondCuts);
    expect(applyEdits(text, composeEdits(middle, first, second))).toBe(
      applyEdits(middle, second)
    );
  }
);
