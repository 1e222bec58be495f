import { hunksOf } from '../../src/migration/views/diff-lines';

/** Each line as its sign, its number from 0 and its text, with changed words in «». */
const shown = (before, after) =>
  hunksOf(before, after).map(lines =>
    lines.map(
      ({ sign, index, words }) =>
        `${sign}${index} ${words.map(({ text, isChanged }) => (isChanged ? `«${text}»` : text)).join('')}`
    )
  );

test('a rename is marked, though other lines go and come around it', () => {
  expect(
    shown('%%local\ndf.head()', 'import builtins\n\ndf_local.head()')
  ).toEqual([
    [
      '-0 %%local',
      '-1 «df».head()',
      '+0 import builtins',
      '+1 ',
      '+2 «df_local».head()'
    ]
  ]);
});

test('each line is paired with the one most like it', () => {
  expect(shown('b = f(df, 2)', 'a = f(x, 1)\nb = f(x, 2)')).toEqual([
    ['-0 b = f(«df», 2)', '+0 a = f(x, 1)', '+1 b = f(«x», 2)']
  ]);
});

test('lines keep their numbers in a later hunk, and in a new cell', () => {
  const middle = 'a\nb\nc\nd\ne\n';
  expect(shown(`old\n${middle}x`, `${middle}y\n`)[1]).toEqual([
    ' 4 d',
    ' 5 e',
    '-6 x',
    '+5 y'
  ]);
  expect(shown('', 'a\nb')).toEqual([['+0 a', '+1 b']]);
});
