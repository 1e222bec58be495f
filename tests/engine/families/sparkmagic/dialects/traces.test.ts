import { documentOf, engine, migrate, sources } from '../../../harness';

const TABLE = {
  output_type: 'display_data',
  data: {
    'text/html': [
      '<table>\n',
      '<tr><th>ID</th><th>YARN Application ID</th><th>Kind</th></tr></table>'
    ]
  }
};
const CONFIGURE = '%%configure -f\n{"driverMemory": "1g"}';
const LOAD = '%load_ext sagemaker_studio_analytics_extension.magics';
const CONNECT = '%sm_analytics emr connect --cluster-id j-1 --auth-type None';

function scanOf(before: string[], { outputs = [], metadata = {} } = {}) {
  const source = documentOf({ kernel: 'python3', before });
  return engine.scan({
    cells: source.cells.map(cell => ({ ...cell, outputs: () => outputs })),
    metadata: { ...source.metadata, ...metadata }
  });
}

describe('an old notebook on a plain kernel', () => {
  it.each<[string, string[], object?]>([
    ["Livy's keys", [CONFIGURE]],
    ['%%configure beside an undefined spark', ['%%configure\n{}', 'spark']],
    ["sparkmagic's flags", ['%%spark -s a\nspark.range(1)']],
    ['the session table', ['sc.range(1)'], { outputs: [TABLE] }],
    ["SageMaker's magic", [`${LOAD}\n${CONNECT}`, '%%spark\nspark.range(1)']]
  ])('is known by %s, and then migrates whole', async (_, cells, more = {}) => {
    const scan = await scanOf(cells, more);
    const { after } = scan.fixAll({ review: true, kernel: true });
    expect(sources(after).join()).toContain('getOrCreate');
    expect(sources(after).join()).not.toContain('%');
    expect((await engine.scan(after)).findings).toEqual([]);
  });

  it('goes back to the language that it is written in', async () => {
    const scan = await scanOf([CONFIGURE, 'val df = spark.range(1)']);
    expect(scan.fixAll({ review: true, kernel: true }).kernel?.name).toBe(
      'scala'
    );
  });

  it('keeps the frame of -o in pandas, for whichever notebook runs it', async () => {
    const before = ['%%spark -c sql -q -o totals\nSELECT 1'];
    expect((await migrate({ kernel: 'python3', before })).at(-1)).toContain(
      'totals = to_pandas('
    );
  });

  it("leaves the cells of SageMaker's Scala session to the user", async () => {
    const scan = await scanOf([`${CONNECT} --language scala`, '%%spark\ndf']);
    expect(scan.findings.map(({ level }) => level)).toEqual([
      'manual',
      'manual'
    ]);
  });
});

it.each<[string, string[], object?]>([
  ['Glue', ['%idle_timeout 5', '%%configure\n{"conf": "a=b"}', 'spark']],
  ["Glue's keys", ['%%configure\n{"--conf": "a=b"}', 'spark']],
  ['Fabric', ['%%configure\n{"conf": {}, "defaultLakehouse": {}}', 'spark']],
  ['Synapse Studio', [CONFIGURE, 'spark'], { metadata: { saveOutput: true } }],
  ["Synapse Studio's tools", [CONFIGURE, 'mssparkutils.fs.ls("/")']],
  ['Databricks', [CONFIGURE, 'dbutils.fs.ls("/")']],
  ['SageMaker Unified Studio', ['%%configure -n a\n{"conf": {}}', 'spark']],
  ['Data Flow', ['%load_ext dataflow.magics', '%%spark -o df\ndf = 1']],
  ['BeakerX', ['%%spark --start\nSparkSession.builder']],
  ['a bare %%spark', ['%%spark\nspark.range(1)']],
  ['JupySQL', ['%load_ext sql', '%%sql\nSELECT 1']],
  ['a kernel that defines spark', ['spark.range(1)']],
  [
    'old outputs under its own session',
    ['sc = SparkContext()', 'sc.range(1)'],
    { outputs: [TABLE] }
  ],
  [
    'old outputs under an imported session',
    ['from setup import *', 'spark.range(1)'],
    { outputs: [TABLE] }
  ]
])('leaves %s', async (_, cells, more = {}) => {
  expect((await scanOf(cells, more)).findings).toEqual([]);
});
