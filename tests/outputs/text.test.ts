import fc from 'fast-check';

import { compare, display, error, stderr, value } from './cells';

const SAME = 'same: It shows what it showed before.';
const html = text =>
  display({
    'text/html': text,
    'text/plain': '<IPython.core.display.HTML object>'
  });
const widget = text =>
  display({
    'application/vnd.jupyter.widget-view+json': { model_id: 'a1' },
    'text/plain': text
  });
const FIGURE = display({ 'image/png': 'AAAA', 'text/plain': '<Figure>' });

test("Livy's and Spark's own messages are no result", () => {
  const old = [
    html("Current session configs: <tt>{'kind': 'pyspark'}</tt><br>"),
    'Starting Spark application\n',
    html('<table>\n<tr><th>ID</th><th>YARN Application ID</th></tr></table>'),
    widget("FloatProgress(value=0.0, bar_style='info')"),
    widget('VBox()'),
    "SparkSession available as 'spark'.\n",
    '/a/b.py:12: UserWarning: Use another.\n  warnings.warn("Use another.")\n',
    stderr('Exception in thread cell_monitor-4:\nTraceback'),
    '42'
  ];
  const now = [
    stderr('Setting default log level to "WARN".\n'),
    stderr('26/01/02 03:04:05 WARN NativeCodeLoader: Unable to load\n'),
    stderr('\r[Stage 0:>      (0 + 1) / 1]\r\r      \r'),
    value('42')
  ];
  expect(compare(old, now)).toBe(SAME);
});

test.each([
  ["[u'a', 3L, u'Z\\xfcrich']", "['a', 3, 'Zürich']"],
  ['[1, null]', '[1, NULL]'],
  ['ROC = 0.985144927536', 'ROC = 0.9851449275362319'],
  ['0.3', '0.30000000000000004'],
  ['1.0E-4', '0.0001'],
  ['(0.5, 2)', '(np.float64(0.5), np.int64(2))'],
  ['[ 0.1  0.2]', '[0.1 0.2]'],
  ["<type 'list'>", 'list'],
  ["[('a', 1), ('b', 2)]", "[('a', 1),\n ('b', 2)]"],
  ['<a.Model object at 0x7f28>', '<a.Model at 0x10ab>'],
  ['org.apache.Thing@179ce90b', 'org.apache.Thing@2f'],
  [
    'PythonRDD[122] at RDD at PythonRDD.scala:43',
    'PythonRDD[3] at RDD at PythonRDD.scala:56'
  ],
  ['Wall time: 3 s\n1', 'Wall time: 20 ms\n1'],
  ['import org.apache.spark.sql._\nres35: Long = 7', 'res2: Long = 7L'],
  ['n: Int = 7', '\x1b[36mn\x1b[39m: \x1b[32mInt\x1b[39m = 7']
])('%j is only spelled otherwise in %j', (old, now) => {
  expect(compare(old, value(now))).toBe(SAME);
});

test.each([
  ['9007199254740992', '9007199254740993'],
  ['3', '3.0'],
  ['007', '7'],
  ['-1', '1'],
  ['1e-20', '2e-20'],
  ['0.123456789012', '0.123456789013'],
  ['1234567890123.45', '1234567890123.46'],
  ['0.1234567890123456789', '0.1234567890123456788'],
  ['Python 3.1', 'Python 3.10'],
  ["'null'", "'NULL'"],
  ["'3L'", "'3'"],
  ["'0.3'", "'0.30000000000000004'"],
  ["b'a'", "'a'"],
  ['a b', 'a  b'],
  ['[1 2]', '[12]'],
  ['[1, 2]', '[2, 1]'],
  ['a\nb', 'b\na'],
  ['a', 'a\na'],
  ['a', ''],
  ['hash 0x7f28', 'hash 0x10ab'],
  ['Took 5 minutes', 'Took 6 minutes'],
  ['n: Int = 7', 'n: Int = 8']
])('%j differs from %j', (old, now) => {
  expect(compare(old, now)).toMatch(/^differs/);
  expect(compare(now, old)).toMatch(/^differs/);
});

test('a change to any of the first twelve digits of a number is caught', () => {
  const digits = fc.stringMatching(/^[1-9]\d{0,11}$/);
  fc.assert(
    fc.property(digits, fc.nat(), fc.nat(), (number, at, point) => {
      at %= number.length;
      const changed = `${number.slice(0, at)}${(+number[at] % 9) + 1}${number.slice(at + 1)}`;
      const [old, now] = [number, changed].map(text => {
        const cut = 1 + (point % text.length);
        return `x = ${text.slice(0, cut)}.${text.slice(cut)}0`;
      });
      expect(compare(old, now)).toMatch(/^differs/);
    }),
    { seed: 1 }
  );
});

test('a difference quotes the place in a long line', () => {
  const start = 'x'.repeat(200);
  expect(compare(`${start} 1`, `${start} 2`)).toMatch(
    /^differs: A line was `…x+ 1`, and is now `…x+ 2`\.$/
  );
});

test('a timing is left out under code that reads a clock', () => {
  const source = 'print("Time taken:", time.time() - start, "seconds")';
  const [old, now] = ['Time taken: 4.5 seconds', 'Time taken: 0.1 seconds'];
  expect(compare(old, now, { source })).toBe(SAME);
});

test('what %dataset reports is new, and no difference', () => {
  const [one, two] = ['Wrote 1 row to Sales.', 'Wrote 2 rows to Sales.'];
  const source = '%dataset write --datasetId a --dataFrame df';
  expect(compare([], one, { source })).toMatch(/^same/);
  expect(compare(one, two, { source })).toMatch(/^differs/);
});

test("Toree's echo of a val is compared with Livy's", () => {
  const source = 'def f(x: Int) = x\nval n = 2\nval k = 7\nk';
  const livy = 'f: (x: Int)Int\nn: Long = 2\nk: Int = 7';
  const toree = (n, last) => [
    display({ 'text/plain': `f: (x: Int)Int\nn = ${n}\nk = 7\n` }),
    value(last)
  ];
  expect(compare(livy, toree(2, '7'), { source })).toBe(SAME);
  expect(compare(livy, toree(3, '7'), { source })).toMatch(/^differs/);
  const withLast = `${livy}\nres3: Int = 7`;
  expect(compare(withLast, toree(2, '7'), { source })).toBe(SAME);
  expect(compare(withLast, toree(2, '8'), { source })).toMatch(/^differs/);
});

test('a set is the same in any order', () => {
  expect(compare("{'b', 'a'}", value("{'a', 'b'}"))).toMatch(/^same.*order/);
  expect(compare("{'a': 1, 'b': 2}", "{'a': 2, 'b': 1}")).toMatch(/^differs/);
});

test('standard error is compared too, also where Livy printed it', () => {
  expect(compare('3 bad\nok', [stderr('3 bad\n'), 'ok'])).toBe(SAME);
  expect(compare('3 bad\nok', [stderr('4 bad\n'), 'ok'])).toMatch(/^differs/);
  expect(compare(stderr('3 bad'), stderr('4 bad'))).toMatch(/^differs/);
  expect(compare(stderr('3 bad'), [])).toMatch(/^unchecked.*`3 bad`/);
  expect(compare([], stderr('Ivy'))).toMatch(/^same.*`Ivy`.*not compared/);
});

test('figures and widgets are unchecked, and the text beside them is not', () => {
  expect(compare(['1', FIGURE], ['1\n', value('<Axes: >'), FIGURE])).toBe(
    'unchecked: Figures are not compared. Nothing else differs.'
  );
  expect(compare(['1', FIGURE], ['2', FIGURE])).toMatch(/^differs/);
  expect(compare(FIGURE, [])).toBe(
    'differs: It showed 1 figure, and now shows none.'
  );
  for (const output of [
    widget('IntSlider(value=1)'),
    html('<script>draw(1)</script>'),
    display({ 'application/vnd.plotly.v1+json': { data: [1] } })
  ]) {
    expect(compare(output, output)).toMatch(/^unchecked: Widgets/);
  }
});

test('each form of an output counts', () => {
  const both = text =>
    display({
      'text/html': '<table><tr><td>n</td></tr></table>',
      'text/plain': text
    });
  const json = n => display({ 'application/json': { n } });
  expect(compare(html('<b>1</b>'), html('<b>2</b>'))).toMatch(/^differs/);
  expect(compare(both('1'), both('2'))).toMatch(/^differs/);
  expect(compare(json(1), json(2))).toMatch(/^differs/);
});

test('a cell fails now, or had failed', () => {
  const livy = stderr("An error was encountered:\nname 'x' is not defined");
  const now = error('NameError', "name 'x' is not defined");
  expect(compare('1', now)).toBe("failed: NameError: name 'x' is not defined.");
  expect(compare([], stderr('UsageError: No `%x`.'))).toMatch(/^failed/);
  expect(compare(livy, '1')).toMatch(/^unchecked: It had failed, so/);
  expect(compare(livy, now)).toMatch(/^unchecked.*fails now too: NameError/);
});

test('outputs of any shape are read', () => {
  const output = fc.record({
    output_type: fc.constantFrom('stream', 'error', 'display_data', 'other'),
    text: fc.jsonValue(),
    data: fc.dictionary(
      fc.constantFrom('text/plain', 'text/html', 'application/json'),
      fc.oneof(
        fc.jsonValue(),
        fc.string({
          unit: fc.constantFrom(
            ...['<table class="dataframe">', '<tr>', '<td>', '</table>', '\n'],
            ...['+-+', '|', 'root', '[Row(', 'a=1', ')', ']', '  a', '0  1']
          )
        })
      )
    )
  });
  fc.assert(
    fc.property(fc.array(output), outputs => {
      expect(compare(outputs, outputs)).toMatch(/^(same|unchecked)/);
    }),
    { seed: 1 }
  );
});
