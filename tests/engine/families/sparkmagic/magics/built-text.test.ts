import { migrate } from '../../../harness';

const copy = (body: string) =>
  `%%local\nget_ipython().run_cell_magic("spark", "", ${body})`;

it.each([
  [`f"day = '{today}'"`, 'day = str(today)'],
  [`'day = "{}"'.format(today)`, 'day = str(today)'],
  [`"day = '" + today + "'"`, 'day = str(today)'],
  ['"n = %d" % count', 'n = count'],
  ['f"n = {count!r}\\nm = {a.b}"', 'n = count\nm = a.b'],
  ['"n = " + repr(count)', 'n = count']
])('assigns the value that %s copied', async (body, code) => {
  expect(await migrate({ before: [copy(body)] })).toEqual([code]);
});

it('keeps the local value of a name that was copied as text', async () => {
  const before = ['%%local\nn = 1', copy(`f"n = '{n}'"`), '%%local\nn + 1'];
  expect(await migrate({ before })).toEqual([
    'n_local = 1',
    'n = str(n_local)',
    'n_local + 1'
  ]);
});
