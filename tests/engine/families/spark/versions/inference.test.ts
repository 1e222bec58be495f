import { oldSpark, sparkRange } from '../../../../../src/engine';
import { documentOf, engine } from '../../../harness';

/** The first cell has these saved outputs. */
function saved(before, outputs: unknown[] = []) {
  const { cells, metadata } = documentOf({ before });
  return {
    metadata,
    cells: cells.with(0, { ...cells[0], outputs: () => outputs })
  };
}

const printed = text => [{ output_type: 'stream', text: [text] }];
const started = time => [
  { data: { 'text/html': [`<td>application_${Date.parse(time)}_0007</td>`] } }
];
const infer = async (source, options = {}) =>
  oldSpark(await engine.analyse(source, options));

it.each([
  [
    '3.0',
    '`spark.version`',
    ['spark.version'],
    printed('res1: String = 3.0.1-amzn-0')
  ],
  [
    '3.3',
    '`sc.version`',
    ['print(sys.version, sc.version)'],
    printed('3.7.9 3.3.2.3.3.7190')
  ],
  [
    '2 or older',
    'Scala 2.11 jar',
    ['%%configure\n{"jars": ["/a/b_2.11-1.0.jar"]}'],
    []
  ],
  ['2 or older', 'Python 2', ['print "hello"'], []],
  ['2 or older', '2019-05-07', ['spark.range(1)'], started('2019-05-07')],
  [
    '2.4',
    '`spark.version`',
    ['spark.version', 'print "hello"'],
    printed("'2.4.4'")
  ]
])('infers Spark %s from %s', async (version, evidence, before, outputs) => {
  expect(await infer(saved(before, outputs))).toMatchObject({
    version,
    source: 'inferred',
    evidence: expect.stringContaining(evidence)
  });
});

it.each([
  [
    'two versions',
    ['print(pd.__version__, spark.version)'],
    printed('1.3.5 3.1.2')
  ],
  ["another library's version", ['pd.__version__'], printed('2.0.3')],
  ['a jar that 2.4 and 3 share', ['jar = "a:b_2.12:1.0"'], []],
  ['a jar in a comment', ['# a:b_2.11:1.0', 'x = 1  # was a:b_2.11:1.0'], []],
  [
    'a version that is not shown',
    ['# spark.version\nassert sc.version >= "3"\npd.__version__'],
    printed('1.3.5')
  ],
  ["pandas' iteritems", ['frame.iteritems()'], []],
  ['a cluster that may have had either', ['1'], started('2021-01-01')],
  ['outputs of any shape', ['spark.version'], [null, 7, { data: [], text: {} }]]
])('takes %s for no evidence', async (_, before, outputs) => {
  expect(await infer(saved(before, outputs))).toMatchObject({
    version: '3 or older',
    source: 'assumed'
  });
});

it('lets the user overrule the evidence', async () => {
  expect(await infer(saved(['print "a"']), { fromSpark: '3.0' })).toEqual({
    version: '3.0',
    source: 'given',
    oldest: 3,
    newest: 3
  });
});

it('reads only versions that Spark has had', () => {
  expect(['2', '3.x', '2.4.8'].map(sparkRange)).toEqual([
    { oldest: 2, newest: 2.4 },
    { oldest: 3, newest: 3.5 },
    { oldest: 2.4, newest: 2.4 }
  ]);
  expect(['', '2.11', '3.7', '5', '2.4\n'].filter(sparkRange)).toEqual([]);
});
