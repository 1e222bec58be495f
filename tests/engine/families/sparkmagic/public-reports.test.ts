/** Small notebooks after what users reported. `sm` is jupyter-incubator/sparkmagic. */
import { documentOf, engine, sources } from '../../harness';

const LOAD = '%load_ext sparkmagic.magics';
const SESSION = 'the session';

interface Report {
  kernel?: string;
  tags?: string[];
  before: string[];
  after?: string[];
  /** Words of the finding that is left. */
  left?: string;
}

const REPORTS: Record<string, Report> = {
  'sm#641: %manage_spark in a kernel, beside %%send_to_spark': {
    before: [
      `${LOAD}\n%manage_spark`,
      '%%local\ns = "a"',
      '%%send_to_spark -i s',
      'sc.range(len(s))'
    ],
    after: ['s = "a"', SESSION, 'sc.range(len(s))']
  },
  'sm#712: %%local in IPython': {
    kernel: 'python3',
    before: [LOAD, '%%local\nprint(1)', 'x = 1', '%%spark\nx = 2', 'x'],
    after: ['print(1)', 'x_local = 1', 'x = 2', 'x_local']
  },
  'sm#347: any magic makes a cell local': {
    before: ['x = 15', '%autosave 0\nx = 10', 'x'],
    after: ['x = 15', '%autosave 0\nx_local = 10', 'x']
  },
  'sm#834: a variable as the body of %%configure': {
    before: ['%%configure\n"$settings"'],
    left: '`.config(…)`'
  },
  'sm#440: a parameter in %%sql': {
    before: ['%%sql\nSELECT * FROM ${db}.t'],
    after: [
      SESSION,
      'spark.sql("""SELECT * FROM ${db}.t""").limit(2500).toPandas()'
    ]
  },
  'sm#564: %matplot under %%local': {
    before: ['%%local\nplt.plot([1])\n%matplot plt'],
    after: ['plt.plot([1])\nplt.show()']
  },
  'sm#265: two queries in one cell, on HDInsight': {
    before: ['%%sql -q -o a\nSELECT 1\n\n%%sql -q -o b\nSELECT 2'],
    left: 'Split the cell'
  },
  'sm#192: the first name of %%configure': {
    before: ['%%config\n{"executorCores": 2}', 'spark'],
    after: [SESSION, 'spark']
  },
  'nteract/papermill#652: local parameters, injected on Spark': {
    tags: ['parameters', 'injected-parameters'],
    before: ['%%local\nn = 1', 'n = 7', 'n = n * 2', '%%local\nprint(n)'],
    after: [
      'n = 1',
      'n = 7',
      'n_spark = n',
      'n_spark = n_spark * 2',
      'print(n)'
    ]
  },
  'aws-samples/emr-studio-notebook-examples#36: a package on EMR Serverless': {
    kernel: 'spark_magic_pyspark',
    before: ['sc.install_pypi_package("matplotlib")'],
    after: [
      '# On EMR: sc.install_pypi_package("matplotlib")\n%pip install matplotlib'
    ]
  },
  "HPEEzmeral/AI-Demos#76: a vendor's own session magic": {
    before: ['%config_spark'],
    left: '`%config_spark`'
  }
};

it.each(Object.entries(REPORTS))('%s', async (_, report) => {
  const { cells, metadata } = documentOf(report);
  const scan = await engine.scan({
    metadata,
    cells: cells.map((cell, index) => ({
      ...cell,
      tags: [report.tags?.[index]]
    }))
  });
  const { after } = scan.fixAll({ review: true, kernel: true });
  const shown = sources(after).map(text =>
    text.includes('getOrCreate') ? SESSION : text
  );
  if (report.left) {
    expect(shown.at(-1)).toBe(report.before.at(-1));
  } else {
    expect(shown).toEqual(report.after);
  }
  expect(
    (await engine.scan(after)).findings.map(({ message }) => message)
  ).toEqual(report.left ? [expect.stringContaining(report.left)] : []);
});
