import fc from 'fast-check';

import type { Options, SourceDocument } from '../../../../src/engine';
import { documentOf, engine, migrate, sources, SESSION } from '../../harness';
import {
  ALIAS,
  lines,
  NEW,
  OLD,
  OLD_CLASS,
  read,
  READ,
  write,
  WRITE
} from './samples';

const TOKEN = 't = sc.getConf().get("spark.yarn.appMasterEnv.USER_TOKEN")';

it('leaves nothing of the old API, and no `sc` that only it needed', async () => {
  const before = [
    lines(ALIAS, '', `df = ${READ}.option(o.orgId(), "x").load("a1")`),
    lines(
      TOKEN,
      '',
      ALIAS,
      '',
      `df.${WRITE}.option(o.userToken(), t).save("b1")`
    )
  ];
  expect(await migrate({ before })).toEqual([
    SESSION,
    read('a1', 'df'),
    write('b1', 'df')
  ]);
});

it('takes what a fix leaves unused along in one click, and no more', async () => {
  const second = `b = ${READ}.option(o.orgId(), "x").load("a2")`;
  const before = [
    lines(ALIAS, TOKEN, `a = ${READ}.option(o.userToken(), t).load("a1")`),
    second
  ];
  const scan = await engine.scan(documentOf({ kernel: 'python3', before }));
  expect(sources(scan.fix(scan.findings[0]).after)).toEqual([
    lines(ALIAS, read('a1', 'a')),
    second
  ]);
});

it('never shows a literal token', async () => {
  const before = [
    `df = ${READ}.option("userToken", "hush").option("clientSecret", 'hush').load("a1")`
  ];
  const { findings } = await engine.scan(
    documentOf({ kernel: 'python3', before })
  );
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings)).not.toContain('hush');
});

it.each([
  ['python3', 'df = ', ''],
  [
    'python3',
    'def f():\n  return ',
    '.option(qs_option.datasetId(), "a1")\n  .load())'
  ],
  ['scala', 'val df = ', '.option("dataset-id", "a1")\n  .load())']
])(
  'rewrites a chain of 2,000 calls on %s after "%s"',
  async (kernel, start, end) => {
    const chain = `${start}(${READ}${'\n  .option("orgId", org)'.repeat(2000)}.load("a1"))`;
    const [after] = await migrate({ kernel, before: [chain] });
    expect(after).not.toContain('orgId');
    expect(after.endsWith(end || read('a1', 'df'))).toBe(true);
  }
);

const NOTEBOOKS: [string, string[], Partial<Options>][] = [
  [
    'pysparkkernel',
    [
      lines(`F = ${OLD}`, 'def keys(sc):', `    return sc._jvm.${OLD_CLASS}`),
      lines(
        'o = keys(spark.sparkContext)',
        'a = spark.read.format(F).option(o.orgId(), "x").load("a1")'
      ),
      lines(
        'def save(df, i):',
        '    df.write.format(F).option(o.orgId(), "x").save(i)'
      ),
      lines(
        TOKEN.replace('sc.', 'spark.sparkContext.'),
        `r = ${READ}.option(o.userToken(), t).option(o.batchId(), "b")`
      ),
      lines(
        'b = r.load("a2").cache()',
        `b.${WRITE}.option(o.userToken(), t).save("b1")`
      )
    ],
    { loadExtension: true }
  ],
  [
    'scala',
    [
      lines(`import ${OLD_CLASS}`, `val f = ${OLD}`, 'val o = DataSetOptions'),
      'val a = spark.read.format(f).option(o.orgId, "x").load("a1")',
      lines(
        'val t = sc.getConf.getOption("spark.yarn.appMasterEnv.USER_TOKEN").get',
        'a.write.format(f).option(DataSetOptions.userToken, t).save("b1")'
      )
    ],
    { scalaStyle: 'client-context' }
  ]
];

it.each(NOTEBOOKS)(
  'ends the same in any order of clicks on %s',
  async (kernel, before, chosen) => {
    const options = { fromSpark: '3', ...chosen };
    const atOnce = await migrate({ kernel, before, options });
    expect(atOnce.join('\n')).toContain(NEW);
    expect(atOnce.join('\n')).not.toMatch(
      /DataSetOptions|platform\.dataset|appMasterEnv/
    );
    await fc.assert(
      fc.asyncProperty(fc.infiniteStream(fc.nat()), async picks => {
        let notebook: SourceDocument = documentOf({ kernel, before });
        for (const pick of picks.take(20)) {
          const scan = await engine.scan(notebook, options);
          if (scan.findings.length > 0) {
            notebook = scan.fix(
              scan.findings[pick % scan.findings.length]
            ).after;
          }
        }
        expect(sources(notebook).sort()).toEqual([...atOnce].sort());
      }),
      { seed: 5, numRuns: 15 }
    );
  }
);
