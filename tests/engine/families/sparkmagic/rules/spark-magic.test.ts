import { sparkMagic } from '../../../../../src/engine/families/sparkmagic/rules/spark-magic';
import {
  PANDAS_HELPER_NAME,
  pandasHelper
} from '../../../../../src/snippets/pandas';
import { testRule } from '../../../harness';

const HELPER = pandasHelper(PANDAS_HELPER_NAME);

testRule(
  sparkMagic,
  {
    'copies after the body': {
      before: ['%%spark -o df -n 5 -m sample -c False\ndf = f()  # mine\n'],
      after: [
        HELPER,
        'df = f()  # mine\ndf = to_pandas(df.sample(False, 0.1).limit(5), coerce=False)\n'
      ],
      levels: ['safe']
    },
    "does not hide the body's value": {
      before: ['%%spark -o df -n -1\ndf.count()'],
      after: [HELPER, 'df.count()', 'df = to_pandas(df)'],
      levels: ['safe']
    },
    'reads the line form, and -e': {
      kernel: 'python3',
      before: ['%manage_spark', '%spark -o df -e no\ndf.plot()'],
      after: [
        '%manage_spark',
        HELPER,
        'df = to_pandas(df.limit(2500), coerce=False)\ndf.plot()'
      ],
      levels: ['safe']
    },
    'reads %%pyspark': {
      before: ['%%pyspark\n\nx = 1'],
      after: ['x = 1'],
      levels: ['safe']
    },
    'reads %% synapse': {
      kernel: 'python3',
      before: ['%% synapse\nx = 1', '%%synapse PySpark\ny = 1'],
      after: ['x = 1', 'y = 1'],
      levels: ['safe', 'safe']
    },
    'tells the unnamed session from a named Scala one': {
      kernel: 'python3',
      before: ['%manage_spark', '%%spark\nx = 1', '%%spark -s b\nval x = 2'],
      after: ['%manage_spark', 'x = 1', '%%spark -s b\nval x = 2'],
      levels: ['safe']
    },
    'reviews several sessions': {
      kernel: 'python3',
      before: ['%manage_spark', '%%spark -s a\nx = 1', '%%spark -s b\nx = 2'],
      after: ['%manage_spark', 'x = 1', 'x = 2'],
      levels: ['review', 'review']
    },
    'inlines a call with literals, minding its names': {
      before: [
        '%%local\nx = 1\nget_ipython().run_cell_magic("spark", "", """\n    x = 2\n    print(x)\n""")\nprint(x)'
      ],
      after: ['%%local\nx_local = 1\nx = 2\nprint(x)\nprint(x_local)'],
      levels: ['safe']
    },
    'minds a loop variable that the inlined code sets': {
      before: [
        '%%local\nfor i in a:\n    ip.run_cell_magic("spark", "", "i = 9")\n    print(i)'
      ],
      after: ['%%local\nfor i_local in a:\n    i = 9\n    print(i_local)'],
      levels: ['safe']
    },
    'leaves no empty block for a comment': {
      before: ['%%local\nif a:\n    ip.run_cell_magic("spark", "", "# Later")'],
      after: ['%%local\nif a:\n    # Later\n    pass'],
      levels: ['safe']
    },
    "keeps a function's magic on globals": {
      before: [
        '%%local\ndef run():\n    """Go."""\n    ip.run_cell_magic("spark", "", "y = 2")'
      ],
      after: ['%%local\ndef run():\n    """Go."""\n    global y\n    y = 2'],
      levels: ['safe']
    },
    "leaves a magic that sets a function's own name": {
      before: [
        '%%local\ndef run(y):\n    ip.run_cell_magic("spark", "", "y = 2")'
      ],
      levels: ['manual']
    },
    'leaves a call whose code is not Python': {
      before: ['%%local\nip.run_cell_magic("spark", "", "val y = 2")'],
      levels: ['manual']
    }
  },
  {
    'a cell of a Scala session': {
      kernel: 'python3',
      before: ['%spark add -s a -l scala', '%%spark -s a\ndf.show()']
    },
    'a cell of a session whose other cells are Scala': {
      kernel: 'python3',
      before: ['%manage_spark', '%%spark\ndf.show()', '%%spark\nval x = 1']
    },
    "Data Flow's %%spark": {
      kernel: 'python3',
      before: ['%load_ext dataflow.magics', '%%spark\nx = 1']
    }
  }
);
