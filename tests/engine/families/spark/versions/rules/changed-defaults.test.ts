import { readRecord } from '../../../../../../src/engine';
import { changedDefaults } from '../../../../../../src/engine/families/spark/versions/rules/changed-defaults';
import {
  documentOf,
  engine,
  migrate,
  sources,
  testRule
} from '../../../../harness';

const ANSI = '("spark.sql.ansi.enabled", "false")';
const ON = '("spark.sql.ansi.enabled", "true")';
const PROBE =
  'try:\n    print(spark.version)\n    spark.stop()\nexcept NameError:\n    pass';
const WHY = 'As on Spark 3.5: bad values become NULL.';
const IMPORT = 'from pyspark.sql import SparkSession, SQLContext';
/** On a plain kernel, below the import. */
const python = (before: string, after?: string, findings = 1) => ({
  kernel: 'python3',
  options: { fromSpark: '3.5' },
  before: [IMPORT, before],
  after: after ? [IMPORT, after] : undefined,
  levels: Array(findings).fill('safe')
});
const ONE_LINE = 'spark = SparkSession.builder.getOrCreate()';
const FIXED = `# ${WHY}\nspark = (\n    SparkSession.builder\n    .config${ANSI}\n    .getOrCreate()\n)`;

testRule(
  changedDefaults,
  {
    'follows backslashes': python(
      's = SparkSession.builder.appName("a") \\\n  .getOrCreate()',
      `# ${WHY}\ns = SparkSession.builder \\\n  .config${ANSI} \\\n  .appName("a") \\\n  .getOrCreate()`
    ),
    'does not repeat a comment': python(
      's = (SparkSession.builder.appName("a")  # mine\n  .getOrCreate())',
      `# ${WHY}\ns = (SparkSession.builder\n  .config${ANSI}\n  .appName("a")  # mine\n  .getOrCreate())`
    ),
    'stays on the line inside an expression': python(
      'def start():\n    return SparkSession.builder.remote(url).getOrCreate()',
      `def start():\n    # ${WHY}\n    return SparkSession.builder.config${ANSI}.remote(url).getOrCreate()`
    ),
    'leaves a builder that joins the session': python(
      `${ONE_LINE}\n${ONE_LINE}`,
      `${FIXED}\n${ONE_LINE}`
    ),
    'reaches the session after a stop': python(
      `${ONE_LINE}\nspark.stop()\n${ONE_LINE}`,
      `${FIXED}\nspark.stop()\n${FIXED}`,
      2
    ),
    'covers the code above a later setting': python(
      `${ONE_LINE}\nspark.conf.set("spark.sql.ansi.enabled", "true")`,
      `${FIXED}\nspark.conf.set("spark.sql.ansi.enabled", "true")`
    ),
    'stays on the line of a magic': python(
      `%time ${ONE_LINE}`,
      `# ${WHY}\n%time spark = SparkSession.builder.config${ANSI}.getOrCreate()`
    ),
    'uses no session that may not exist': python(
      `${PROBE}\n${ONE_LINE}`,
      `${PROBE}\n${FIXED}`
    ),
    "asks where a function may undo the user's setting": {
      ...python(
        `def get():\n    return SparkSession.builder.getOrCreate()\nget().conf.set${ON}`,
        `def get():\n    # ${WHY}\n    return SparkSession.builder.config${ANSI}.getOrCreate()\nget().conf.set${ON}`
      ),
      levels: ['review']
    },
    "asks where a builder may join the user's session": {
      ...python(
        `if new:\n    SparkSession.builder.config${ON}.getOrCreate()\n${ONE_LINE}`,
        `if new:\n    SparkSession.builder.config${ON}.getOrCreate()\n${FIXED}`
      ),
      levels: ['review']
    },
    'sets a context that has no builder': python(
      'context = SQLContext(sc)  # mine',
      `context = SQLContext(sc)  # mine\n# ${WHY}\ncontext.setConf${ANSI}`
    ),
    'sets the session that a kernel supplies': python(
      'x = 1\nif x:\n    spark.range(1)',
      `x = 1\n# ${WHY}\nspark.conf.set${ANSI}\nif x:\n    spark.range(1)`
    ),
    "follows Scala's trailing dots": {
      path: 'Job.scala',
      options: { fromSpark: '3.5' },
      before: ['val spark = SparkSession.builder().\n  getOrCreate()'],
      after: [
        `// ${WHY}\nval spark = SparkSession.builder().\n  config${ANSI}.\n  getOrCreate()`
      ],
      levels: ['safe']
    }
  },
  {
    'a plain notebook whose old Spark is not named': {
      ...python(ONE_LINE),
      options: {}
    },
    "the user's own setting": python(
      'conf = SparkConf().set("spark.sql.ansi.enabled", "true")\nspark = SparkSession.builder.config(conf=conf).getOrCreate()'
    ),
    'a setting in a dictionary': python(
      `given["spark.sql.ansi.enabled"] = "true"\nSparkContext(conf=SparkConf().setAll(given.items()))\n${ONE_LINE}`
    ),
    'another builder': python('request = Request.builder.create()')
  }
);

it.each([
  ['2.4', '4.0', ['ansi.enabled", "false', 'timeParserPolicy", "LEGACY']],
  ['2.4', '3.5', ['timeParserPolicy", "LEGACY']],
  ['3', '4.x', ['ansi.enabled", "false']],
  ['', '4.0', ['ansi.enabled", "false', 'timeParserPolicy", "EXCEPTION']],
  ['', '3.5', []],
  ['4.0', '4.0', []]
])(
  'gives a move from "%s" to %s only its own settings',
  async (fromSpark, toSpark, settings) => {
    for (const master of ['', 'sc://host']) {
      const [session] = await migrate({
        before: ['spark.range(1)'],
        options: { fromSpark, toSpark, master }
      });
      expect(
        session.match(/(ansi.enabled|timeParserPolicy)", "\w+/g) ?? []
      ).toEqual(settings);
    }
  }
);

it('lets the setting of %%configure win', async () => {
  const [session] = await migrate({
    options: { fromSpark: '3' },
    before: [
      '%%configure\n{"conf": {"spark.sql.ansi.enabled": "true"}}',
      'spark.range(1)'
    ]
  });
  expect(session.match(/ansi.enabled", "\w+/g)).toEqual([
    'ansi.enabled", "true'
  ]);
});

it('keeps the evidence that an earlier fix removes', async () => {
  const click = async (source, rule) => {
    const scan = await engine.scan(source);
    return scan.fix(scan.findings.find(finding => finding.rule === rule)!)
      .after;
  };
  const python3 = await click(
    documentOf({ before: ['print "a", spark'] }),
    'python-2'
  );
  expect(readRecord(python3.metadata).origin?.spark?.version).toBe(
    '2 or older'
  );
  expect(sources(await click(python3, 'missing-session'))[0]).toContain(
    '"LEGACY"'
  );
});
