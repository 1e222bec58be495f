import { sessionMagic } from '../../../../../src/engine/families/sparkmagic/rules/session-magic';
import {
  documentOf,
  SESSION,
  sources,
  engine,
  migrate,
  sessionCell,
  testRule
} from '../../../harness';

const CONF = '%%local\nimport sparkmagic.utils.configuration as conf\n';
const short = (call: string, above = '') =>
  sessionCell(call ? [call] : [], above);
const long = (...calls: string[]) => sessionCell(calls);

const ADD = '%spark add -s s -l python -u http://livy';

testRule(
  sessionMagic,
  {
    'translates every key': {
      before: [
        '%%configure\n{"name": "a \\"b\\"", "driverMemory": "1G", "driverCores": 1, "executorCores": 2, "numExecutors": 3, "queue": "q", "jars": ["a.jar", "b.jar"], "pyFiles": ["a.py"], "files": ["f"], "archives": ["z"], "conf": {"x": 1.0, "y": true, "z": "a\\/b", "spark.jars": "c.jar"}}'
      ],
      after: [
        long(
          '.appName("a \\"b\\"")',
          '.config("spark.driver.memory", "1G")',
          '.config("spark.driver.cores", "1")',
          '.config("spark.executor.cores", "2")',
          '.config("spark.executor.instances", "3")',
          '.config("spark.yarn.queue", "q")',
          '.config("spark.jars", "a.jar,b.jar,c.jar")',
          '.config("spark.submit.pyFiles", "a.py")',
          '.config("spark.files", "f")',
          '.config("spark.archives", "z")',
          '.config("x", "1.0")',
          '.config("y", "true")',
          '.config("z", "a/b")'
        )
      ],
      levels: ['review'],
      message: "now means this kernel's disk"
    },
    'names each key with no equivalent': {
      before: ['%%configure\n{"proxyUser": "kim", "conf": {"livy.x": 1}}'],
      after: [
        short(
          '',
          '# Not carried over: proxyUser = "kim"\n# Not carried over: livy.x = 1\n'
        )
      ],
      levels: ['review'],
      message: '`proxyUser` and `livy.x`'
    },
    'lets a later configuration replace an earlier one whole': {
      before: [
        '%%configure\n{"queue": "a"}',
        '%%configure -f\n{"name": "b"}',
        'spark'
      ],
      after: [
        '# A later configuration replaced this one before Spark started:\n# {"queue": "a"}',
        short('.appName("b")'),
        'spark'
      ],
      levels: ['safe', 'safe']
    },
    "restarts, without the first session's keys": {
      before: [
        '%%configure\n{"conf": {"a": "1"}}',
        'sc',
        '%%configure -f\n{"name": "b"}',
        'sc'
      ],
      after: [
        `${short('.config("a", "1")')}\nsc = spark.sparkContext`,
        'sc',
        `${short('.appName("b")', '# The JVM would hand the first session\'s settings on to the next.\nspark._jvm.System.clearProperty("a")\nspark.stop()\n')}\nsc = spark.sparkContext`,
        'sc'
      ],
      levels: ['safe', 'review'],
      message: 'new session'
    },
    'never stops a Scala session on Spark Connect': {
      kernel: 'sparkkernel',
      options: { master: 'sc://host' },
      before: ['spark', '%%configure -f\n{"conf": {"a": "1"}}', 'spark'],
      after: [
        'spark',
        'import org.apache.spark.sql.SparkSession\n\nSparkSession.clearActiveSession()\nSparkSession.clearDefaultSession()\nval spark = SparkSession.builder().remote("sc://host").config("a", "1").create()',
        'spark'
      ],
      levels: ['review'],
      message: 'stays open'
    },
    'says that sparkmagic refused a late one without -f': {
      before: ['x = 1', '%%configure\n{"name": "b"}'],
      after: ['x = 1', short('.appName("b")')],
      levels: ['review'],
      message: 'Without `-f`'
    },
    'reads faulty JSON whose meaning is plain, and keeps its comments': {
      before: ["%%configure\n{'name': 'a',  # mine\n}"],
      after: [short('.appName("a")', '# mine\n')],
      levels: ['review'],
      message: 'not valid JSON'
    },
    'drops cluster mode, which a kernel cannot start in': {
      before: ['%%configure\n{"conf": {"spark.submit.deployMode": "cluster"}}'],
      after: [
        short('', '# Not carried over: spark.submit.deployMode = "cluster"\n')
      ],
      levels: ['review']
    },
    'says that -f wiped earlier variables': {
      before: ['x = 1', '%%configure -f\n{}'],
      after: ['x = 1', short('')],
      levels: ['review'],
      message: 'wiped'
    },
    'leaves JSON that is beyond repair': {
      before: ['%%configure\n{"name": "a" "b": }'],
      levels: ['manual']
    },
    'writes Scala': {
      kernel: 'sparkkernel',
      before: ['%%configure\n{"name": "$a"}'],
      after: [
        'import org.apache.spark.sql.SparkSession\n\nval spark = SparkSession.builder().master("local").appName("$a").getOrCreate()'
      ],
      levels: ['safe']
    },
    'joins %%spark config and %spark add': {
      kernel: 'python3',
      before: [
        '%%spark config\n{"name": "a"}',
        '# Connect\n%spark add -s s -l python -u http://livy'
      ],
      after: [short('.appName("a")'), '# Connect'],
      levels: ['review', 'review']
    },
    'leaves a Scala session in IPython': {
      kernel: 'python3',
      before: ['%spark add -s s -l scala -u http://livy'],
      levels: ['manual']
    },
    'takes the sizing flags and the body of %%synapse start': {
      kernel: 'python3',
      before: [
        '%%synapse start -c pool --executor-cores 2 -n $count\n{"spark.a": "b"}'
      ],
      after: [
        long(
          '.config("spark.executor.cores", "2")',
          '.config("spark.executor.instances", f"{count}")',
          '.config("spark.a", "b")'
        )
      ],
      levels: ['review']
    },
    'fills the holes of settings that are built at run time': {
      before: [
        '%%local\nget_ipython().run_cell_magic("configure", "-f", \'{{"name": "{0}-{{x}}"}}\'.format(user))'
      ],
      after: [`%%local\n${short('.appName(f"{user}-{{x}}")')}`],
      levels: ['safe']
    },
    'reads a dictionary that is dumped as JSON': {
      before: [
        '%%local\nc = dict(name=user)\nip.run_cell_magic("configure", line="-f", cell=json.dumps(c))'
      ],
      after: [`%%local\nc = dict(name=user)\n${short('.appName(c["name"])')}`],
      levels: ['safe']
    },
    'takes an override of session_configs': {
      before: [
        `${CONF}conf.override("session_configs", {"name": user, "conf": {"a": True}})`
      ],
      after: [CONF + long('.appName(user)', '.config("a", "true")')],
      levels: ['safe']
    },
    'takes one that names its key and its dictionary': {
      before: [
        `${CONF}c = {"name": "a"}\nconf.override(conf.session_configs.__name__, c)`
      ],
      after: [`${CONF}c = {"name": "a"}\n${short('.appName(c["name"])')}`],
      levels: ['safe']
    },
    'leaves an override that came after Spark had started': {
      before: ['spark.range(1)', `${CONF}conf.override("session_configs", {})`],
      levels: ['manual'],
      message: 'only a later session'
    },
    'leaves an override that may not run': {
      before: [`${CONF}if big:\n    conf.override("session_configs", {})`],
      levels: ['manual']
    },
    "gives %spark add sparkmagic's default settings": {
      kernel: 'python3',
      before: ['%spark add -s s -l python -u http://livy'],
      after: [short('.appName("a")')],
      options: { sessionConfigs: { name: 'a' } },
      levels: ['review']
    },
    'leaves a dictionary that is changed first': {
      before: [
        '%%local\nc = {}\nc["name"] = user\nip.run_cell_magic("configure", "-f", json.dumps(c))'
      ],
      levels: ['manual']
    }
  },
  {
    "another module's override": {
      before: [
        '%%local\nimport sparkmagic, conf\nconf.override("session_configs", {})'
      ]
    },
    "Glue's %%configure": {
      kernel: 'glue_pyspark',
      before: ['%%configure\n{"a": 1}']
    },
    "Data Flow's magics": {
      kernel: 'python3',
      before: ['%load_ext dataflow.magics', '%spark config']
    },
    'text in a string': { before: ['x = """\n%%configure\n"""'] }
  }
);

it("lets %%configure replace sparkmagic's default settings whole", async () => {
  expect(
    await migrate({
      before: ['%%configure\n{"name": "a"}', 'spark'],
      options: { sessionConfigs: { queue: 'q' }, fromSpark: '4.0' }
    })
  ).toEqual([short('.appName("a")'), 'spark']);
});

it.each([
  '-p hunter2',
  '--password=hunter2',
  '-phunter2',
  '-p "hunter2 x"',
  '-u http://kim:hunter2@livy'
])('never shows the password of %s', async flags => {
  const { findings } = await engine.scan(
    documentOf({ kernel: 'python3', before: [`%spark add -s s ${flags}`] })
  );
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});

it('keeps the builder of a later %spark add, whichever fix comes first', async () => {
  const before = ['%%spark\nspark.range(1)', ADD];
  const options = { fromSpark: '4.0' };
  for (const first of ['session-magic', 'missing-session']) {
    const scan = await engine.scan(
      documentOf({ kernel: 'python3', before }),
      options
    );
    const { after } = scan.fix(
      scan.findings.find(({ rule }) => rule === first)!
    );
    const rest = (await engine.scan(after, options)).fixAll({ review: true });
    expect(sources(rest.after)).toEqual([SESSION, 'spark.range(1)', SESSION]);
  }
});
