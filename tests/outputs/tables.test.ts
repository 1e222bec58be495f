import fc from 'fast-check';

import { compare, display, frame, show, value } from './cells';

const SAME = 'same: It shows what it showed before.';
const REORDERED = 'same: The rows are the same, in another order.';

/** Rows of values, written with commas between them. */
const grid = (...rows: string[]) => rows.map(row => row.split(','));

describe('show()', () => {
  const old = show(grid('city,n', 'Oslo,1', 'Rome,null', 'a|b,3'));

  test('rows and columns may move', () => {
    expect(
      compare(old, show(grid('city,n', 'a|b,3', 'Oslo,1', 'Rome,NULL')))
    ).toBe(REORDERED);
    expect(
      compare(old, show(grid('n,city', '1,Oslo', 'null,Rome', '3,a|b')))
    ).toBe('same: The columns are in another order.');
  });

  test.each([
    [
      ['city,n', 'a|b,4', 'Oslo,1', 'Rome,null'],
      'Row 3, column `n`, was `3`, and is now `4`.'
    ],
    [
      ['city,n', 'Oslo,3', 'Rome,null', 'a|b,1'],
      'Row 1, column `n`, was `1`, and is now `3`.'
    ],
    [
      ['city,n', 'Oslo,1', 'Rome,NaN', 'a|b,3'],
      'Row 2, column `n`, was `null`, and is now `NaN`.'
    ],
    [
      ['city,n', 'Oslo ,1', 'Rome,null', 'a|b,3'],
      'Row 1, column `city`, was `Oslo`, and is now `Oslo `.'
    ],
    [
      ['city,n', 'Oslo,1', 'a|b,3'],
      'The table had 3 rows, and now has 2 rows. Row 2 is gone.'
    ],
    [
      ['city,m', 'Oslo,1', 'Rome,null', 'a|b,3'],
      "A column's name was `n`, and is now `m`."
    ],
    [['city', 'Oslo', 'Rome', 'Bern'], 'The column `n` is gone.']
  ])('%j differs', (rows, detail) => {
    expect(compare(old, show(grid(...rows)))).toContain(`differs: ${detail}`);
  });

  test('a row counts as often as it occurs', () => {
    const [a, b] = [grid('n', '1', '1', '2'), grid('n', '1', '2', '2')];
    expect(compare(show(a), show(b))).toMatch(/^differs/);
  });

  test('it says what was not seen', () => {
    const top = show(grid('n', '1', '2'), 'only showing top 2 rows');
    expect(compare(top, top)).toBe(
      'same: Only 2 rows could be compared; the rest was not seen.'
    );
    expect(compare(top, show(grid('n', '1', '2')))).toContain(
      'differs: The table had more than 2 rows, and now has 2 rows.'
    );
  });

  test('any order is the same, and any changed value is not', () => {
    const rows = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 1 });
    const table = body => show([['a', 'b'], ...body]);
    fc.assert(
      fc.property(rows, fc.nat(), (body, at) => {
        const moved = body.toSorted();
        expect(compare(table(body), table(moved))).toMatch(/^same/);
        const [a, b] = moved[at % moved.length];
        const changed = moved.with(at % moved.length, [a, (b + 1) % 4]);
        expect(compare(table(body), table(changed))).toMatch(/^differs/);
      }),
      { seed: 1 }
    );
  });
});

test('printSchema() is a table of fields', () => {
  const schema = type =>
    `root\n |-- web: struct (nullable = true)\n |    |-- hits: ${type} (nullable = true)\n`;
  expect(compare(schema('long'), schema('integer'))).toBe(
    'differs: Row 2, column `type`, was `long`, and is now `integer`.'
  );
});

test('Rows are a table', () => {
  const old = "[Row(a=u'x, y', b=[1L, 2L]), Row(a=u'z', b=None)]";
  expect(
    compare(old, value("[Row(a='z', b=None),\n Row(a='x, y', b=[1, 2])]"))
  ).toBe(REORDERED);
  expect(compare('Row(a=1)\nRow(a=2)', 'Row(a=2)\nRow(a=1)')).toBe(REORDERED);
  expect(compare(old, old.replace('2L', '3'))).toBe(
    'differs: Row 1, column `b`, was `[1, 2]`, and is now `[1, 3]`.'
  );
});

describe('pandas', () => {
  const shown = frame(grid('city,n', '0,New York,1.5', '1,R&amp;D,-2.0'));

  test('what Livy printed is the table that IPython shows', () => {
    const printed = '       city    n\n0       R&D -2.0\n1  New York  1.5';
    expect(compare(printed, shown)).toBe(REORDERED);
    expect(compare(printed.replace('1.5', '1.6'), shown)).toBe(
      'differs: Row 2, column `n`, was `1.6`, and is now `1.5`.'
    );
  });

  test("pandas 3.1 does not pad a second's fraction", () => {
    const at = seconds =>
      frame(grid('at', `0,2020-01-31 10:11:${seconds}+01:00`));
    expect(compare(at('10.120000'), at('10.120'))).toBe(SAME);
    expect(compare(at('10.000'), at('10'))).toBe(SAME);
    expect(compare(at('10.120000'), at('10.102'))).toMatch(/^differs/);
  });

  test('a wide frame may be printed in blocks, or without its middle', () => {
    const blocks =
      '       city  \\\n0  New York   \n1       R&D   \n\n     n  \n0  1.5  \n1 -2.0  ';
    expect(compare(blocks, shown)).toBe(SAME);
    const cut = '   a  ...  c\n0  1  ...  3\n\n[1 rows x 3 columns]';
    expect(compare(cut, frame(grid('a,b,c', '0,1,2,3')))).toBe(
      'same: Some columns were not shown.'
    );
    expect(compare(cut, frame(grid('a,b,c', '0,1,2,4')))).toMatch(/^differs/);
  });

  test('an index that is more than a count is compared', () => {
    const printed = '      n\ncity   \nOslo  1\nRome  2';
    expect(compare(printed, printed.replace('Rome', 'Bern'))).toBe(
      'differs: Row 2, column `city`, was `Rome`, and is now `Bern`.'
    );
  });

  test('a long frame is compared by its ends and its length', () => {
    const long = (rows, length) =>
      frame(grid('n', ...rows), `${length} rows × 1 columns`);
    const old = long(['0,a', '1,b', '...,...', '98,y', '99,z'], 100);
    expect(compare(old, long(['0,a', '...,...', '99,z'], 100))).toBe(
      'same: Only 2 rows could be compared; the rest was not seen.'
    );
    expect(compare(old, long(['0,a', '...,...', '100,z'], 101))).toContain(
      'differs: The table had 100 rows, and now has 101 rows.'
    );
  });

  test("sparkmagic's table is compared with Spark's types", () => {
    const old = frame(grid('a,b,c,d', '0,20.0,NaN,True,0.333333'));
    const now = row => show(grid('a,b,c,d', row));
    expect(compare(old, now('20.00,NULL,true,0.3333333333'))).toBe(SAME);
    expect(compare(old, now('20,NULL,true,0.3333343333'))).toMatch(/^differs/);
    expect(compare(old, now('020,NULL,true,0.333333'))).toMatch(/^differs/);
    const big = n => frame(grid('n', `0,${n}`));
    expect(compare(big('9007199254740992.0'), big('9007199254740993'))).toMatch(
      /^differs/
    );
  });

  test('an empty result had no columns, and a command showed one', () => {
    const empty = frame([[]]);
    expect(compare(empty, frame(grid('a,b')))).toBe(SAME);
    expect(compare(empty, [])).toBe(SAME);
    expect(compare(empty, value('DataFrame[]'))).toBe(SAME);
    expect(compare(empty, shown)).toMatch(/^differs/);
  });

  test('a table that was in a widget is unchecked', () => {
    const widget = display({
      'application/vnd.jupyter.widget-view+json': {},
      'text/plain': 'Output()'
    });
    expect(compare(widget, shown)).toMatch(/^unchecked: Widgets/);
  });
});
