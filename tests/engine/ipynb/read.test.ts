import {
  locateInNotebook,
  readNotebook,
  UnusableFileError,
  type Finding
} from '../../../src/engine';

const notebook = (fields: object) =>
  JSON.stringify({ cells: [], metadata: {}, nbformat: 4, ...fields }, null, 1);
const code = (source: unknown, id?: string) => ({
  cell_type: 'code',
  id,
  source
});

describe('readNotebook', () => {
  it('reads a source that is a list, a string or absent', () => {
    const cells = [
      code(['a\n', 'b']),
      code('a\nb'),
      code(undefined),
      code(null)
    ];
    expect(
      readNotebook(notebook({ cells })).cells.map(cell => cell.source)
    ).toEqual(['a\nb', 'a\nb', '', '']);
  });

  it('keeps ids, and makes up those that are missing or repeated', () => {
    const cells = [code('', 'a'), code('', 'a'), code('', '#3'), code('')];
    const ids = readNotebook(notebook({ cells })).cells.map(cell => cell.id);
    expect(ids[0]).toBe('a');
    expect(new Set(ids).size).toBe(4);
  });

  it('takes a cell of an unknown type for raw', () => {
    const cells = [{ cell_type: 'heading', source: '%%sql' }];
    expect(readNotebook(notebook({ cells })).cells[0].type).toBe('raw');
  });

  const whole = notebook({ cells: [code(['print("é")\n', 'x'])] });
  const deep = `{"cells":[],"metadata":${'{"a":'.repeat(50_000)}1${'}'.repeat(50_001)}`;

  it.each([
    ['It is empty', ' \n'],
    ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\nsize 1\n'],
    ['merge-conflict markers, the first on line 2', '{\r\n<<<<<<< HEAD\r\n'],
    ['UTF-16', Buffer.from(`\uFEFF${whole}`, 'utf16le').toString()],
    ['web page', '\n<!DOCTYPE html><html>'],
    ['it is not JSON', 'print(1)'],
    ['comma expected at line 3, column 2', '{\n "a": 1\n "b": 2\n}'],
    ['end of file expected at line 1, column 3', '{}{}'],
    ['name expected at line 1, column 10', '{"a": 10,}'],
    ['JSON, but not a notebook', '[1]'],
    ['no list of cells', '{"name": "package"}'],
    ['nbformat 3', '{"nbformat": 3, "worksheets": []}'],
    ['nbformat 5', notebook({ nbformat: 5 })],
    ['Cell 2 has no "cell_type"', notebook({ cells: [code(''), null] })],
    ['source of cell 1 is not text', notebook({ cells: [code([1])] })],
    ['nested past the limit', deep],
    ['not valid JSON', `{"a":${'['.repeat(100_000)}`]
  ])('refuses with "%s"', (cause, text) => {
    expect(() => readNotebook(text)).toThrow(UnusableFileError);
    expect(() => readNotebook(text)).toThrow(cause);
  });

  it('names a cut as the cause, wherever it falls', () => {
    for (let length = 1; length < whole.length; length++) {
      expect(() => readNotebook(whole.slice(0, length))).toThrow('cut off');
    }
  });
});

describe('locateInNotebook', () => {
  const cells = [code('a\nb'), code(['x\n', '"😀" + y + z'])];
  const findings = [
    { cellIndex: null, start: 0 },
    { cellIndex: 0, start: 2 },
    { cellIndex: 1, start: 9 },
    { cellIndex: 1, start: 13 }
  ] as Finding[];

  it.each([1, 0])('points at the code in a file of indent %i', indent => {
    const text = JSON.stringify({ cells }, null, indent);
    const found = locateInNotebook(text, findings).map(
      ({ line, column }) => [...text.split('\n')[line - 1]][column - 1]
    );
    expect(found).toEqual(['{', 'b', 'y', 'z']);
  });
});
