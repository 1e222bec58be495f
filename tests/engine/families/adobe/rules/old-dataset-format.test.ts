import { oldDatasetFormat } from '../../../../../src/engine/families/adobe/rules/old-dataset-format';
import { testRule, type Case } from '../../../harness';
import { ALIAS, lines, NEW, OLD, read, READ, write, WRITE } from '../samples';

const safe = (before: string, after: string): Case => ({
  before: [before],
  after: [after],
  levels: ['safe']
});
const review = (before: string, after: string, message: string): Case => ({
  before: [before],
  after: [after],
  levels: ['review'],
  message
});
const manual = (before: string, message: string): Case => ({
  before: [before],
  levels: ['manual'],
  message
});

const LOAD = '%load_ext jupyterlab_spark_migrate';

testRule(
  oldDatasetFormat,
  {
    'an alias from another cell': {
      before: [ALIAS, `df = ${READ}.option(o.orgId(), "x").load("a1")`],
      after: [ALIAS, read('a1', 'df')],
      levels: ['safe']
    },
    'a plain kernel': {
      ...safe(`df = ${READ}.load('a1')`, read('a1', 'df')),
      kernel: 'python3'
    },
    'comments in a chain': safe(
      lines(
        `df = (${READ}  # old`,
        '    # whose',
        "    .option('org_id', org)",
        '    .load("a1"))  # sales'
      ),
      lines('# old', '# whose', '# sales', read('a1', 'df'))
    ),
    'a comment inside the id': safe(
      lines(`df = ${READ}.load("a"  # why`, '  "1")'),
      lines('dataset_id = ("a"  # why', '  "1")', read('{dataset_id}', 'df'))
    ),
    'CRLF, CJK and an emoji': safe(
      `s = "売上😀"\r\ndf = ${READ} \\\r\n  .load("a1").cache()\r\nprint(s)`,
      `s = "売上😀"\r\n${read('a1', 'df')}\r\ndf = df.cache()\r\nprint(s)`
    ),
    'constants for the format and the id': safe(
      lines(
        `F = ${OLD}`,
        'A = "a1"',
        'B = A',
        'df = spark.read.format(F).load(B)'
      ),
      lines(`F = ${OLD}`, 'A = "a1"', 'B = A', read('a1', 'df'))
    ),
    'an id that is assigned twice': safe(
      lines('i = "a1"', 'if test: i = "a2"', `df = ${READ}.load(i)`),
      lines('i = "a1"', 'if test: i = "a2"', read('{i}', 'df'))
    ),
    'an id that a function changes': safe(
      lines(
        'i = "a1"',
        'def f():',
        '    global i',
        '    i = "a2"',
        `df = ${READ}.load(i)`
      ),
      lines(
        'i = "a1"',
        'def f():',
        '    global i',
        '    i = "a2"',
        read('{i}', 'df')
      )
    ),
    'an id that was sent from the local side': {
      before: ['i = "a1"', '%%send_to_spark -i i', `df = ${READ}.load(i)`],
      after: ['i = "a1"', '%%send_to_spark -i i', read('{i}', 'df')],
      levels: ['safe']
    },
    'an id that is an expression': safe(
      lines('dataset_id = 1', `df = ${READ}.load(ids["in"])`),
      lines(
        'dataset_id = 1',
        'dataset_id_2 = ids["in"]',
        read('{dataset_id_2}', 'df')
      )
    ),
    'an id that is odd text': safe(
      `df = ${READ}.load('a "b" {c} $d\\n')`,
      read('"a \\"b\\" {{c}} $d\\n"', 'df')
    ),
    'keyword arguments': safe(
      `df = spark.read.options(orgId=org).load(path="a1", format=${OLD})`,
      read('a1', 'df')
    ),
    'a loop': safe(
      lines('for i in ids:', `\tdf = ${READ}.load(i);  # each`),
      lines('for i in ids:', '\t# each', `\t${read('{i}', 'df')}`)
    ),
    'calls after the read': safe(
      lines(
        `df = (${READ}`,
        '    .load("a1")',
        '    .filter("x")  # few',
        '    .cache())'
      ),
      lines(
        read('a1', 'df'),
        'df = (df',
        '    .filter("x")  # few',
        '    .cache())'
      )
    ),
    'calls that need the old value': safe(
      `df = ${READ}.load("a1").union(df)`,
      lines(read('a1', 'dataset_df'), 'df = dataset_df.union(df)')
    ),
    'a read that the cell shows': safe(
      `${READ}.load("a1")`,
      lines(read('a1', 'dataset_df'), 'dataset_df')
    ),
    'a last semicolon': safe(
      `${READ}.load("a1").count();`,
      lines(read('a1', 'dataset_df'), 'dataset_df.count();')
    ),
    'a cell magic above': {
      ...safe(`%%time\ndf = ${READ}.load("a1")`, `%%time\n${read('a1', 'df')}`),
      kernel: 'python3'
    },
    'a syntax error elsewhere in the cell': {
      before: [lines(`df = ${READ}.load("a1")`, 'x = = 1')],
      after: [lines(read('a1', 'df'), 'x = = 1')],
      levels: ['safe']
    },
    'a write': safe(
      `df.${WRITE}.option("userToken", token).save("b1")`,
      write('b1', 'df')
    ),
    'a written expression': safe(
      lines('(df.select("a")  # few', `   .${WRITE}  # old`, '   .save("b1"))'),
      lines(
        'dataset_df = (df.select("a"))',
        '# few',
        '# old',
        write('b1', 'dataset_df')
      )
    ),
    'a read that is written at once': {
      before: [`${READ}.load("a1").${WRITE}.save("b1")`],
      after: [lines(read('a1', 'dataset_df'), write('b1', 'dataset_df'))],
      levels: ['safe', 'safe']
    },
    'a reader in a variable': {
      before: [
        lines('n', `r = ${READ}  # shared`, 'r.option("orgId", org)'),
        lines('a = r.load("a1")', 'b = r.load("a2")')
      ],
      after: [
        lines('n', '# shared', 'pass'),
        lines(read('a1', 'a'), read('a2', 'b'))
      ],
      levels: ['safe']
    },
    'a writer in a variable': safe(
      lines(`w = df.${WRITE}`, 'w.save("b1")'),
      write('b1', 'df')
    ),
    'a batch': review(
      `df = ${READ}.option("batchId", "b7").load("a1")`,
      lines('# No equivalent: .option("batchId", "b7")', read('a1', 'df')),
      'reads the whole dataset'
    ),
    'a batch in a branch': review(
      lines(
        ALIAS,
        `r = ${READ}`,
        'if b:',
        '    r = r.option(o.batchId(), b)',
        'df = r.load("a1")'
      ),
      lines(
        ALIAS,
        'if b:',
        '    # No equivalent: .option("batchId", b)',
        '    pass',
        read('a1', 'df')
      ),
      'reads the whole dataset'
    ),
    'a save mode': review(
      `df.${WRITE}.mode("overwrite").save("b1")`,
      lines('# No equivalent: .mode("overwrite")', write('b1', 'df')),
      'always adds to the rows'
    ),
    'a sandbox': review(
      `df = ${READ}.option("sandboxName", "dev").load("a1")`,
      lines('# No equivalent: .option("sandboxName", "dev")', read('a1', 'df')),
      'right sandbox'
    ),
    'options that are out of sight': review(
      `df = ${READ}.options(**creds).load("a1")`,
      lines('# No equivalent: .options(**creds)', read('a1', 'df')),
      'out of sight'
    ),
    'a credential from a call': review(
      `df = ${READ}.option("userToken", vault.get("t")).load("a1")`,
      read('a1', 'df'),
      'the code that gives `userToken`'
    ),
    'row counts from the catalog': {
      before: [
        lines(
          `a = ${READ}.load("few")`,
          `b = ${READ}.load("many")`,
          `b.${WRITE}.save("few")`
        )
      ],
      after: [
        lines(
          read('few', 'a', 'interactive'),
          read('many', 'b'),
          write('few', 'b')
        )
      ],
      options: {
        datasetRows: new Map([
          ['few', 4_999_999],
          ['many', 5_000_000]
        ])
      },
      levels: ['safe', 'safe', 'safe']
    },
    'the mode of the setting': {
      ...safe(`df.${WRITE}.save("b1")`, write('b1', 'df', 'interactive')),
      options: { datasetMode: 'interactive' }
    },
    'our extension, loaded once': {
      kernel: 'python3',
      before: ['1', `%%time\na = ${READ}.load("a1")`, `b = ${READ}.load("a2")`],
      after: ['1', LOAD, `%%time\n${read('a1', 'a')}`, read('a2', 'b')],
      options: { loadExtension: true },
      levels: ['safe', 'safe']
    },
    'our extension, already loaded': {
      before: [LOAD, `a = ${READ}.load("a1")`],
      after: [LOAD, read('a1', 'a')],
      options: { loadExtension: true },
      levels: ['safe']
    },
    'lines with no continuation': manual(
      lines(`df = ${READ}`, '  .load("a1")'),
      'syntax error'
    ),
    'a reader that a function returns': manual(
      `def reader():\n    return ${READ}`,
      'cannot be followed'
    ),
    'a reader that serves two formats': manual(
      lines(
        'r = spark.read',
        `if adobe: r = r.format(${OLD})`,
        'df = r.load(path)'
      ),
      'another format'
    ),
    'several ids': manual(
      `df = ${READ}.load(["a1", "a2"])`,
      'exactly one dataset id'
    ),
    'a stream': manual(
      `df = spark.readStream.format(${OLD}).load("a1")`,
      'stream'
    )
  },
  {
    'another format': {
      before: [`old = ${OLD}\ndf = spark.read.format("csv").load(old)`]
    },
    'a variable that names another format by then': {
      before: [
        lines(`f = ${OLD}`, 'f = "csv"', 'df = spark.read.format(f).load(p)')
      ]
    },
    'a parameter that hides the constant': {
      before: [
        lines(
          `f = ${OLD}`,
          'def g(f):',
          '    return spark.read.format(f).load(p)'
        )
      ]
    },
    'a comment and a string': {
      before: [`# ${READ}.load("a1")\ntext = '${READ}.load("a1")'`]
    },
    'string formatting': {
      before: [`print("{}".format(${OLD}), template.format(${OLD}))`]
    },
    'the new connector': {
      before: [
        `df = spark.read.format(${NEW}).option("dataset-id", "a1").load()`
      ]
    },
    'a shell cell': {
      kernel: 'python3',
      before: [`%%bash\necho ${READ}.load("a1")`]
    }
  }
);
