import { sqlMagic } from '../../../../../src/engine/families/sparkmagic/rules/sql-magic';
import {
  PANDAS_HELPER_NAME,
  pandasHelper
} from '../../../../../src/snippets/pandas';
import { testRule } from '../../../harness';

const HELPER = pandasHelper(PANDAS_HELPER_NAME);
const QUERY = 'spark.sql("""SELECT 1""")';

const flags = (line: string, after: string, level = 'safe') => ({
  before: [`%%sql ${line}\nSELECT 1`],
  after: [after],
  levels: [level]
});
const text = (sql: string, literal: string, level = 'safe') => ({
  before: [`%%sql -n -1\n${sql}`],
  after: [`spark.sql(${literal}).toPandas()`],
  levels: [level]
});
const scala = (before: string, after: string) => ({
  kernel: 'sparkkernel',
  before: [before],
  after: [after],
  levels: ['safe']
});
const manual = (before: string, message: string) => ({
  before: [before],
  levels: ['manual'],
  message
});

testRule(
  sqlMagic,
  {
    'keeps the row cap': flags('', `${QUERY}.limit(2500).toPandas()`),
    'takes all rows only for a negative -n': flags(
      '-n -1',
      `${QUERY}.toPandas()`
    ),
    'reads --maxrows=5': flags('--maxrows=5', `${QUERY}.limit(5).toPandas()`),
    'reads -n5': flags('-n5', `${QUERY}.limit(5).toPandas()`),
    'reads a shortened long flag': flags(
      '--max 5',
      `${QUERY}.limit(5).toPandas()`
    ),
    'shows nothing for -q': flags('-q', `${QUERY}.limit(2500).collect();`),
    'samples before the limit': flags(
      '-n 9 -r 0.2 -m sample',
      `${QUERY}.sample(False, 0.2).limit(9).toPandas()`
    ),
    'samples a tenth by default': flags(
      '-m sample -n -1',
      `${QUERY}.sample(False, 0.1).toPandas()`
    ),
    'reviews -r alone': flags(
      '-r 1 -n -1',
      `${QUERY}.sample(False, 1.0).toPandas()`,
      'review'
    ),
    'gives pandas to a local function that no later cell calls': {
      before: ['%%local\ndef plot(): df.plot()', '%%sql -q -o df\nSELECT 1'],
      after: [
        '%%local\ndef plot(): df.plot()',
        HELPER,
        `df = to_pandas(${QUERY}.limit(2500))`
      ],
      levels: ['safe']
    },
    'keeps an unread frame on Spark': flags(
      '-o df',
      `df = ${QUERY}\ndf.limit(2500).toPandas()`
    ),
    'keeps an unread, quiet frame on Spark': flags(
      '-q -o df -n 3',
      `df = ${QUERY}.limit(3)`
    ),
    'gives local code its pandas frame': {
      before: ['%%sql -o df -c False\nSELECT 1', '%%local\ndf.plot()'],
      after: [
        HELPER,
        `df = to_pandas(${QUERY}.limit(2500), coerce=False)\ndf`,
        '%%local\ndf.plot()'
      ],
      levels: ['safe']
    },
    'counts a cell led by %matplotlib as local': {
      before: ['%%sql -q -o df\nSELECT 1', '%matplotlib inline\ndf.plot()'],
      after: [
        HELPER,
        `df = to_pandas(${QUERY}.limit(2500))`,
        '%matplotlib inline\ndf.plot()'
      ],
      levels: ['safe']
    },
    "does not take the user's own to_pandas": {
      before: ['to_pandas = 1', '%%sql -q -o df\nSELECT 1', '%%local\ndf'],
      after: [
        'to_pandas = 1',
        pandasHelper('to_pandas_2'),
        `df = to_pandas_2(${QUERY}.limit(2500))`,
        '%%local\ndf'
      ],
      levels: ['safe']
    },
    'sees a frame that is read through text': {
      before: ['%%sql -q -o df\nSELECT 1', '%%local\nduckdb.sql("FROM df")'],
      after: [
        HELPER,
        `df = to_pandas(${QUERY}.limit(2500))`,
        '%%local\nduckdb.sql("FROM df")'
      ],
      levels: ['safe']
    },
    'writes plain toPandas() on request': {
      before: ['%%sql -q -o df\nSELECT 1', '%%local\ndf'],
      after: [`df = ${QUERY}.limit(2500).toPandas()`, '%%local\ndf'],
      options: { plainPandas: true },
      levels: ['review'],
      message: 'decimals are no longer floats'
    },
    'gives Spark code a Spark frame': {
      before: ['%%sql -q -o df\nSELECT 1', 'df.show()'],
      after: [`df = ${QUERY}`, 'df.show()'],
      levels: ['safe']
    },
    'fetches nothing for DDL': {
      before: ['%%sql\n-- Tidy up\ndrop table t;\n'],
      after: ['spark.sql("""\n-- Tidy up\ndrop table t;\n""")'],
      levels: ['safe']
    },
    'leaves ${db} and {x} as text': text(
      "SELECT '{x}' FROM ${db}.t",
      '"""SELECT \'{x}\' FROM ${db}.t"""'
    ),
    'keeps a last quote off the closing ones': text(
      'SELECT "a"',
      '"""\nSELECT "a"\n"""'
    ),
    'processes escapes once, as before': text(
      "SELECT '\\\\d\\n'",
      '"""SELECT \'\\\\d\\n\'"""'
    ),
    'keeps unknown escapes in a raw string': text(
      "SELECT '\\d'",
      'r"""SELECT \'\\d\'"""'
    ),
    'doubles unknown escapes beside known ones': text(
      "SELECT '\\d\\t'",
      '"""SELECT \'\\\\d\\t\'"""'
    ),
    'reviews triple quotes': text(
      'SELECT \'"""\' AS a',
      '"""SELECT \'\\"\\"\\"\' AS a"""',
      'review'
    ),
    'keeps CRLF': {
      before: ['%%sql -q\r\nSELECT\r\n1'],
      after: ['spark.sql("""\r\nSELECT\r\n1\r\n""").limit(2500).collect();'],
      levels: ['safe']
    },
    'stays under %%time': {
      before: ['%%time\n%%sql -q\nSELECT 1'],
      after: [`%%time\n${QUERY}.limit(2500).collect();`],
      levels: ['safe']
    },
    'reviews a magic under a comment': {
      before: ['-- Count\n%%sql -q\nSELECT 1'],
      after: [`# Count\n${QUERY}.limit(2500).collect();`],
      levels: ['review']
    },
    'reads %%spark -c sql': {
      kernel: 'python3',
      before: ['%manage_spark', '%%spark -s a -c sql -q\nSELECT 1'],
      after: ['%manage_spark', `${QUERY}.limit(2500).collect();`],
      levels: ['safe']
    },
    'writes one last semicolon': {
      before: ['%%local\nip.run_cell_magic("sql", "-q", "SELECT 1");'],
      after: [`%%local\n${QUERY}.limit(2500).collect();`],
      levels: ['safe']
    },
    'reads a call with literals': {
      before: [
        '%%local\nif ready:\n    get_ipython().run_cell_magic("sql", "-q -o df", "SELECT 1")'
      ],
      after: [`%%local\nif ready:\n    df = ${QUERY}`],
      levels: ['safe']
    },
    'knows a notebook that is already on Python 3': {
      kernel: 'python3',
      ...flags('-q -o df', `df = ${QUERY}`)
    },
    'shows a Scala query': scala('%%sql\nSELECT 1', `${QUERY}.show()`),
    'keeps a Scala frame': scala(
      '%%sql -o df -m sample -n 50\nSELECT 1',
      `val df = ${QUERY}.sample(false, 0.1).limit(50)\ndf.show(50)`
    ),
    'leaves Scala backslashes and dollars': scala(
      "%%sql\nSELECT '\\d${x}'",
      'spark.sql("""SELECT \'\\d${x}\'""").show()'
    ),
    "spares Scala's own variable": {
      kernel: 'sparkkernel',
      before: ['val df = 1', '%%sql -q -o df\nSELECT 1', 'df + 1'],
      after: ['val df = 1', `val df_local = ${QUERY}`, 'df + 1'],
      levels: ['safe']
    },
    'gives a second such frame the same name in Scala': {
      kernel: 'sparkkernel',
      before: [
        'val df = 1',
        '%%sql -q -o df\nSELECT 1',
        `val df_local = ${QUERY}`,
        'df + 1'
      ],
      after: [
        'val df = 1',
        `val df_local = ${QUERY}`,
        `val df_local = ${QUERY}`,
        'df + 1'
      ],
      levels: ['safe']
    },
    'reports a second %%sql': manual(
      '%%sql\nSELECT 1\n%%sql\nSELECT 2',
      'Split the cell'
    ),
    'reports an unknown flag': manual('%%sql --fast\nSELECT 1', '`--fast`'),
    'reports a limit from a variable': manual(
      '%%sql -n $rows\nSELECT 1',
      '`$rows`'
    ),
    'reports a name that is code': manual(
      '%%sql -o a();b\nSELECT 1',
      "not a variable's name"
    ),
    'reports a name that Python would refuse': manual(
      '%%sql -o m²\nSELECT 1',
      "not a variable's name"
    ),
    'reports an empty query': manual('%%sql\n-- later', 'no SQL')
  },
  {
    JupySQL: {
      kernel: 'python3',
      before: ['%load_ext sql', '%%sql\nSELECT 1']
    },
    'ipython-sql inside a sparkmagic notebook': {
      before: ['%load_ext sql', '%%sql\nSELECT 1']
    },
    Toree: { kernel: 'apache_toree_scala', before: ['%%sql\nSELECT 1'] },
    'Synapse Studio': {
      kernel: 'synapse_pyspark',
      before: ['%%sql -o df\nSELECT 1']
    },
    'a variable named sql': { before: ['sql = 1\nx = (5\n%sql)'] },
    'a shell cell': { before: ['%%bash\n%%sql\nSELECT 1'] }
  }
);
