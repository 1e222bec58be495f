import { DEFAULT_OPTIONS, Engine, isEmptyFix, RULES } from '../../src/engine';
import { documentOf, engine, loadWasm, sources, type Input } from './harness';

const ADD = '%spark add -s mine -l python -u http://livy.invalid:8998';
const SAMPLE = '%%sql -r 0.2\nSELECT 1';

const scanOf = (input: Input) => engine.scan(documentOf(input), input.options);
const safeFix = async (input: Input) =>
  (await scanOf(input)).fixAll({ kernel: true });

describe('fixes that depend on a review fix', () => {
  it.each<[string, Input, number, [string, number | null][]]>([
    [
      'the session of a kernel',
      { before: ['%load_ext sparkmagic.magics', ADD, 'spark.range(2)'] },
      2,
      [['session-magic', 1]]
    ],
    [
      'the session in IPython',
      {
        kernel: 'python3',
        before: ['%load_ext sparkmagic.magics', ADD, '%%spark\nspark.range(2)']
      },
      2,
      [['session-magic', 1]]
    ],
    [
      'a magic that only the old kernel has',
      { before: ['%%local\nx = 1', SAMPLE] },
      3,
      [['sql-magic', 1]]
    ],
    [
      'the kernel switch',
      { before: ['%%local\nx = 1', 'if __name__ == "__main__":\n    pass'] },
      1,
      [['old-kernel', null]]
    ],
    ['Python 2', { before: ['print "a"'] }, 1, [['python-2', 0]]]
  ])('wait for %s', async (_, input, count, on) => {
    const fix = await safeFix(input);
    expect(isEmptyFix(fix)).toBe(true);
    expect(fix.waiting?.count).toBe(count);
    expect(
      fix.waiting?.on.map(({ rule, cellIndex }) => [rule, cellIndex])
    ).toEqual(on);
  });

  it('do not keep back what the old kernel runs too', async () => {
    const fix = await safeFix({ before: ['%%info', SAMPLE] });
    expect(sources(fix.after)).toEqual([SAMPLE]);
    expect(fix.kernel).toBeUndefined();
    expect(fix.waiting?.on).toMatchObject([{ cellIndex: 0 }]);
  });

  it('go ahead once it is accepted or ignored', async () => {
    const scan = await scanOf({ before: [SAMPLE] });
    const review = scan.findings.filter(({ level }) => level === 'review');
    const ignoring = await engine.scan(scan.setIgnored(review[0], true).after);
    for (const fix of [
      scan.fixAll({ review, kernel: true, hold: true }),
      ignoring.fixAll({ kernel: true })
    ]) {
      expect(fix.kernel?.name).toBe('python3');
      expect(fix.waiting).toBeUndefined();
    }
  });

  it('go ahead once the user has switched the kernel', async () => {
    const scan = await scanOf({ before: ['%%local\nx = 1', SAMPLE] });
    const { after } = scan.switchKernel(DEFAULT_OPTIONS.kernels.python);
    expect(sources((await engine.scan(after)).fixAll().after)[0]).toBe('x = 1');
  });

  it('do not wait for one that the move can do without', async () => {
    const advice = {
      ...RULES[0],
      id: 'advice',
      essential: undefined,
      check: ({ cells: [cell] }) => [
        {
          cell,
          level: 'review' as const,
          message: 'Advice.',
          step: { patch: () => ({}) }
        }
      ]
    };
    const scan = await new Engine(loadWasm, [...RULES, advice]).scan(
      documentOf({ before: ['%%local\nx = 1'] })
    );
    expect(sources(scan.fixAll().after)).toEqual(['x = 1']);
  });
});
