import {
  applyFixToNotebook,
  DEFAULT_OPTIONS,
  readNotebook
} from '../../../src/engine';
import { fixOf, patched } from './fixes';

const withSource = (source: string) =>
  `{"cells": [{"cell_type": "code", "source": ${source}}]}`;

const replace = (text: string, old: string, added: string) => {
  const start = readNotebook(text).cells[0].source.indexOf(old);
  return patched(text, ([cellId]) => ({
    edits: [{ cellId, start, end: start + old.length, text: added }]
  }));
};

describe('applyFixToNotebook', () => {
  it('keeps indents, key order and the spelling of numbers', () => {
    const text = `\uFEFF{ "nbformat":4,\r\n\t"cells" : [ {"source":[ "old\\n" ,"b" ], "outputs":[1.0, 1e-07, 9007199254740993, -0.0],\r\n"cell_type":"code"} ] }\r\n\r\n`;
    expect(replace(text, 'old', 'new')).toBe(text.replace('old', 'new'));
  });

  it('keeps the numbers that Python writes and JSON lacks', () => {
    const text = withSource(
      '"NaN old", "low": -Infinity, "outputs": [NaN,Infinity]'
    );
    expect(readNotebook(text).cells[0].source).toBe('NaN old');
    expect(replace(text, 'old', 'new')).toBe(text.replace('old', 'new'));
  });

  it('keeps the escapes elsewhere in the edited line', () => {
    const text = withSource(
      String.raw`["\u00E9 é \/ \ud83d\ude00 😀 \u0041 old \t\u000a", "x"]`
    );
    expect(replace(text, 'old', 'new')).toBe(text.replace('old', 'new'));
  });

  it.each([
    ['adds lines', '["a\\n", "b"]', 'a', '1\n2', '["1\\n", "2\\n", "b"]'],
    ['removes the first line', '["a\\n", "b"]', 'a\n', '', '["b"]'],
    ['removes the last line', '["a\\n", "b"]', 'b', '', '["a\\n"]'],
    ['ends with a line break', '["a"]', 'a', 'b\n', '["b\\n"]'],
    ['keeps one string one', '"a\\nb"', 'a', '1\n2', '"1\\n2\\nb"'],
    ['keeps odd pieces', '["a\\nb", "", "c"]', 'a', '1', '["1\\nb", "", "c"]'],
    ['fills an empty list', '[]', '', 'a\nb', '["a\\n", "b"]'],
    ['fills a null', 'null', '', 'a', '"a"'],
    ['escapes what it adds', '["a"]', 'a', '"\\\u0001', '["\\"\\\\\\u0001"]'],
    ['follows ASCII escapes', '["\\u00e9a"]', 'a', 'ü', '["\\u00e9\\u00fc"]'],
    ['follows plain UTF-8', '["éa"]', 'a', 'ü', '["éü"]']
  ])('%s', (_, before, old, added, after) => {
    expect(replace(withSource(before), old, added)).toBe(withSource(after));
  });

  it.each([
    [0, [undefined, undefined]],
    [4, [undefined, undefined]],
    [5, ['spark-migrate-2', 'spark-migrate-3']]
  ])('gives new cells of nbformat 4.%i the ids %j', (minor, expected) => {
    const cell = { cell_type: 'code', id: 'spark-migrate-1', source: 'x' };
    const text = JSON.stringify({ cells: [cell], nbformat_minor: minor });
    const { cells } = JSON.parse(
      patched(text, ([aboveId]) => ({
        inserts: ['a', 'b'].map(source => ({ aboveId, source }))
      }))
    );
    expect(cells.map(({ id }) => id)).toEqual([...expected, cell.id]);
    expect(cells[2]).toEqual(cell);
  });

  it.each(['', ', "metadata": null', ', "metadata": {}'])(
    'writes metadata where there was none (%s)',
    member => {
      const kernel = DEFAULT_OPTIONS.kernels.python;
      const text = patched(`{"cells": []${member}}`, () => ({ kernel }));
      expect(JSON.parse(text).metadata.kernelspec.name).toBe('python3');
    }
  );

  it('deletes a key of the metadata, and leaves its neighbours', () => {
    const text =
      '{"cells": [], "metadata": {"a": 1.0, "spark_migrate": {"version": 1, "merged": true}}}';
    expect(patched(text, () => ({ record: { merged: undefined } }))).toBe(
      '{"cells": [], "metadata": {"a": 1.0}}'
    );
  });

  it('refuses a fix that was made for other text', () => {
    const fix = fixOf(readNotebook(withSource('"a"')), {
      record: { merged: true }
    });
    expect(() => applyFixToNotebook(withSource('"b"'), fix)).toThrow(
      'has changed'
    );
  });
});
