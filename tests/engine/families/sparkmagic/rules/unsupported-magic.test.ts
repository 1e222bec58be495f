import { unsupportedMagic } from '../../../../../src/engine/families/sparkmagic/rules/unsupported-magic';
import { testRule } from '../../../harness';

const manual = (source: string, message: string, kernel?: string) => ({
  kernel,
  before: [source],
  levels: ['manual'],
  message
});

testRule(
  unsupportedMagic,
  {
    'a cell magic below code': manual('x = 1\n%%sql\nSELECT 1', 'first line'),
    'a cell magic with one percent sign': manual(
      '%sql SELECT 1',
      'only as a cell magic'
    ),
    'a magic whose value is kept': manual('%%local\nx = %spark info', 'value'),
    'a call with a name from a variable': manual(
      '%%local\nip.run_line_magic(name, "")',
      'run time'
    ),
    'a frame whose name is built': manual(
      '%%local\nip.run_cell_magic("spark", f"-o {name} -n 5", " ")',
      '`globals()[name] = globals()[name].limit(5).toPandas()`'
    ),
    'a query that is built': manual(
      '%%local\nip.run_cell_magic("sql", "-o df", query)',
      '`df = spark.sql(query).limit(2500).toPandas()`'
    ),
    'code that is built': manual(
      '%%local\nip.run_cell_magic("spark", "", code)',
      '`exec(code, globals())`'
    ),
    'code that is joined to an assignment': manual(
      '%%local\nip.run_cell_magic("spark", "", "x = " + code)',
      'exec('
    ),
    'values that change places': manual(
      '%%local\nip.run_cell_magic("spark", "", f"a = {b}\\nb = {a}")',
      'exec('
    ),
    'a sent name that is built': manual(
      '%%local\nip.run_cell_magic("send_to_spark", f"-i {name} -n day", " ")',
      '`day = globals()[name]`'
    ),
    'a call whose value is kept': manual(
      '%%local\nx = ip.run_cell_magic("sql", "", "SELECT 1")',
      'directly'
    ),
    "one of EMR's own": manual('%mount_workspace_dir .', 'nothing like'),
    'an import of sparkmagic': manual(
      '%%local\nimport sparkmagic.utils.configuration as conf\nconf.d',
      'imports sparkmagic'
    ),
    'any magic in R': manual('%%sql\nSELECT 1', 'SparkR', 'sparkrkernel')
  },
  {
    "IPython's own magics": {
      before: ['%%local\nip.run_line_magic("time", code)\n%env A=1']
    },
    'a Scala string': {
      kernel: 'sparkkernel',
      before: ['val s = """\n%%sql\n"""']
    }
  }
);
