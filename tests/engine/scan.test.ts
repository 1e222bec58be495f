import {
  DEFAULT_OPTIONS,
  Engine,
  METADATA_KEY,
  positionAt,
  RULES,
  UnusableFileError,
  type Rule,
  type Scan
} from '../../src/engine';
import { MAX_CELL_LENGTH } from '../../src/engine/syntax/limits';
import { documentOf, engine, loadWasm, migrate, sources } from './harness';

const scanOf = (...before: string[]) => engine.scan(documentOf({ before }));
const rulesOf = (scan: Scan) => scan.findings.map(finding => finding.rule);

describe('a scan', () => {
  it('ignores Markdown, but counts it in positions', async () => {
    const { metadata, cells } = documentOf({
      kernel: 'python3',
      before: ['%%local\n1', 'x = "日本😀"; y = 1\n%manage_spark']
    });
    const scan = await engine.scan({
      metadata,
      cells: [{ ...cells[0], type: 'markdown' }, cells[1]]
    });
    expect(scan.findings).toMatchObject([
      { rule: 'livy-magic', cellIndex: 1, code: '%manage_spark' }
    ]);
  });

  it('is right after CJK and emoji', async () => {
    const source = 'print("日本😀", spark)';
    const [, finding] = (await scanOf(source)).findings;
    expect(source.slice(finding.start, finding.end)).toBe('spark');
    expect(positionAt(source, finding.start)).toEqual({ line: 1, column: 14 });
  });

  it('goes on past a bare pip line', async () => {
    expect(rulesOf(await scanOf('pip install x\nspark.range(1)'))).toContain(
      'missing-session'
    );
  });

  it('copes with a chain of 2,000 calls', async () => {
    const chain = `df = spark.range(1)${'.limit(1)'.repeat(2000)}`;
    expect(
      (await migrate({ before: [chain, '%%local\ndf = 1', 'df'] })).slice(1)
    ).toEqual([chain, 'df_local = 1', 'df']);
  });

  it('copes with deep nesting', async () => {
    const nested = `${'('.repeat(5000)}"a"${')'.repeat(5000)}`;
    const scan = await scanOf(
      `print ${nested}; spark.sql(${nested})`,
      `%%local\nip.run_cell_magic("spark", "", ${nested})`
    );
    expect(scan.problems).toEqual([]);
    expect(scan.fixAll().cells).not.toEqual([]);
  });

  it('refuses a cell past the limit, and names it', async () => {
    const scan = scanOf('1', 'x'.repeat(MAX_CELL_LENGTH + 1));
    await expect(scan).rejects.toThrow(UnusableFileError);
    await expect(scan).rejects.toThrow('Cell 2 has');
  });

  it('survives a failing rule, and says so once', async () => {
    const broken: Rule = {
      ...RULES[0],
      id: 'broken',
      check: () => JSON.parse('')
    };
    const scan = await new Engine(loadWasm, [broken, ...RULES]).scan(
      documentOf({ before: ['%%info'] })
    );
    expect(scan.problems).toEqual([
      expect.stringContaining('The rule broken failed')
    ]);
    expect(rulesOf(scan)).toContain('livy-magic');
  });

  it('names a grammar that does not load, and tries again', async () => {
    let offline = true;
    const flaky = new Engine(name =>
      offline && name === 'scala'
        ? Promise.reject(new Error('offline'))
        : loadWasm(name)
    );
    const notebook = documentOf({ kernel: 'sparkkernel', before: ['spark'] });
    await expect(flaky.scan(notebook)).rejects.toThrow(
      'The scala grammar did not load: offline'
    );
    offline = false;
    expect(rulesOf(await flaky.scan(notebook))).toContain('missing-session');
  });

  it('loads no grammar for a plain notebook', async () => {
    const load = jest.fn(loadWasm);
    await new Engine(load).scan(
      documentOf({ kernel: 'python3', before: ['spark.range(1)'] })
    );
    expect(load).not.toHaveBeenCalled();
  });
});

describe('choosing fixes', () => {
  it('applies only the review fixes that are ticked, across a rename', async () => {
    const scan = await scanOf(
      'a = spark',
      '%%sql -r 0.1 -q -o a\nSELECT 1',
      '%%sql -r 0.2 -q\nSELECT 2',
      'a'
    );
    const [first] = scan.findings.filter(finding => finding.level === 'review');
    expect(sources(scan.fixAll({ review: [first] }).after).slice(2, 4)).toEqual(
      [
        'a_local = spark.sql("""SELECT 1""").sample(False, 0.1)',
        '%%sql -r 0.2 -q\nSELECT 2'
      ]
    );
  });

  it('fixes one finding and not its neighbour', async () => {
    const scan = await scanOf('%%local\n%spark info\n%spark logs');
    expect(sources(scan.fix(scan.findings[2]).after)).toEqual([
      '%%local\n%spark logs'
    ]);
  });

  it.each([
    [
      '%%sql\n-- spark-migrate: ignore[sql-magic, missing-session]\nSELECT 1',
      []
    ],
    ['spark  # spark-migrate: ignore', []],
    ['# spark-migrate: ignore[missing-session]\nspark', []],
    ['spark  # spark-migrate: ignore[sql-magic]', ['missing-session']],
    ['spark.sql("# spark-migrate: ignore")', ['missing-session']]
  ])('honours the comment in %j', async (source, rules) => {
    expect(rulesOf(await scanOf(source))).toEqual(['old-kernel', ...rules]);
  });
});

describe("the notebook's record", () => {
  it('keeps findings alive after the kernel switch, and goes with the last of them', async () => {
    const switched = (await scanOf('spark.range(1)')).switchKernel(
      DEFAULT_OPTIONS.kernels.python
    ).after;
    const scan = await engine.scan(JSON.parse(JSON.stringify(switched)));
    expect(rulesOf(scan)).toEqual(['missing-session']);
    expect(scan.fixAll().after.metadata).not.toHaveProperty(METADATA_KEY);
  });

  it('ignores one finding, through edits elsewhere, until it is restored', async () => {
    const scan = await scanOf('%%local\na = 1', '%%local\nb = 1');
    const { metadata } = scan.setIgnored(scan.findings[2], true).after;
    const later = await engine.scan({
      ...documentOf({
        before: ['%%local\nc = 1', '%%local\na = 2', '%%local\nb = 1']
      }),
      metadata
    });
    expect(later.ignored).toMatchObject([{ cellIndex: 2 }]);
    expect(sources(later.fixAll().after)).toEqual([
      'c = 1',
      'a = 2',
      '%%local\nb = 1'
    ]);
    expect(
      later.setIgnored(later.ignored[0], false).after.metadata
    ).not.toHaveProperty(METADATA_KEY);
  });

  it('reads format 1, and keeps fields that it does not know', async () => {
    const stored = {
      version: 1,
      origin: { dialect: 'kernel', language: 'python', kernel: 'PySpark' },
      merged: true,
      ignored: ['missing-session:hj4mei'],
      prompt: false,
      later: 1
    };
    const scan = await engine.scan({
      ...documentOf({ before: ['spark', '%%info'] }),
      metadata: { [METADATA_KEY]: stored }
    });
    expect(scan.ignored.map(finding => finding.key)).toEqual(stored.ignored);
    expect(scan.fixAll().after.metadata).toEqual({ [METADATA_KEY]: stored });
  });

  it.each([null, 'text', { origin: 1, ignored: 'all' }])(
    'is not misled by %j',
    async stored => {
      const scan = await engine.scan({
        ...documentOf({ before: ['spark'] }),
        metadata: { [METADATA_KEY]: stored }
      });
      expect(scan.findings).toEqual([]);
    }
  );
});
