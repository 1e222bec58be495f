import { sharedName } from '../../../../../src/engine/families/sparkmagic/rules/shared-name';
import {
  PANDAS_HELPER_NAME,
  pandasHelper
} from '../../../../../src/snippets/pandas';
import { testRule } from '../../../harness';

/** Local code between a write and a read of `x` on Spark. */
const between = (local: string, renamed: string, level = 'safe') => ({
  before: ['x = f()', `%%local\n${local}`, 'x'],
  after: ['x = f()', `%%local\n${renamed}`, 'x'],
  levels: [level]
});
const STAR = 'from pyspark.sql.functions import *';

testRule(
  sharedName,
  {
    'leaves attributes, keywords and text': between(
      'x = 1\ng(a.x, x=x, y="x")  # x',
      'x_local = 1\ng(a.x, x=x_local, y="x")  # x'
    ),
    'knows names with combining marks, or beyond the basic plane': {
      before: [
        'spark',
        '%%local\nनाम = 𠮷 = 1',
        'नाम = 2',
        '𠮷 = 2',
        '%%local\n!echo $नाम {𠮷}'
      ],
      after: [
        'spark',
        '%%local\nनाम_local = 𠮷_local = 1',
        'नाम = 2',
        '𠮷 = 2',
        '%%local\n!echo $नाम_local {𠮷_local}'
      ],
      levels: ['safe', 'safe']
    },
    'sees a function that is called before its cell sets the name again': {
      before: ['x = 0', '%%local\nx = 1', 'def f(): return x\nf()\nx = 2'],
      after: ['x = 0', '%%local\nx_local = 1', 'def f(): return x\nf()\nx = 2'],
      levels: ['safe']
    },
    'sees a lambda that runs before its cell sets the name again': {
      before: [
        '%%local\nx = 0',
        'x = 1',
        '%%local\nx = list(map(lambda y: x, [1]))'
      ],
      after: [
        '%%local\nx_local = 0',
        'x = 1',
        '%%local\nx_local = list(map(lambda y: x_local, [1]))'
      ],
      levels: ['safe']
    },
    'is review where `except … as` would uncover the built-in again': {
      before: [
        'id = 0',
        '%%local\nid = 1\ntry: f()\nexcept E as id: pass',
        'id'
      ],
      after: [
        'id = 0',
        '%%local\nid_local = 1\ntry: f()\nexcept E as id_local: pass',
        'id'
      ],
      levels: ['review']
    },
    'keeps a local `spark` from the `sc` that a session cell takes from it': {
      before: ['x', '%%local\nspark = 1', 'sc.range(1)'],
      after: ['x', '%%local\nspark_local = 1', 'sc.range(1)'],
      levels: ['safe']
    },
    'keeps a local `spark` from the one that a query will call': {
      before: ['%%local\nspark = 1', '%%sql\nSELECT 1'],
      after: ['%%local\nspark_local = 1', '%%sql\nSELECT 1'],
      levels: ['safe']
    },
    'follows scopes': between(
      'x = 1\ndef f(x=x): return x\ndef g(): return x\n[x for x in x]\nlambda x: x',
      'x_local = 1\ndef f(x=x_local): return x\ndef g(): return x_local\n[x for x in x_local]\nlambda x: x'
    ),
    'follows class bodies': between(
      'x = 1\nclass A:\n    x = x\n    y = x\n    def f(self): return x',
      'x_local = 1\nclass A:\n    x = x_local\n    y = x\n    def f(self): return x_local'
    ),
    'follows global': between(
      'def f():\n    global x\n    x += 1',
      'def f():\n    global x_local\n    x_local += 1'
    ),
    'follows f-strings, and keeps their labels': between(
      'x = 1\nf"{x} {x=} {x = :>3}"',
      'x_local = 1\nf"{x_local} x={x_local!r} x = {x_local:>3}"'
    ),
    'follows magic lines': between(
      "x = 1\n!echo $x {x.real} x '$x' $$x\n%time y = x",
      "x_local = 1\n!echo $x_local {x_local.real} x '$x' $$x\n%time y = x_local"
    ),
    'follows loops, with, except and del': between(
      'for x in y: pass\nwith a as x: pass\ntry: pass\nexcept E as x: pass\ndel x',
      'for x_local in y: pass\nwith a as x_local: pass\ntry: pass\nexcept E as x_local: pass\ndel x_local'
    ),
    'follows the output of a cell magic': {
      before: ['x = f()', '%%bash --out x\nls', 'x'],
      after: ['x = f()', '%%bash --out x_local\nls', 'x'],
      levels: ['safe']
    },
    'sees a generator that runs later': {
      before: [
        'k = f(); rows = enumerate(k for v in a)',
        '%%local\nk = 1',
        'list(rows)'
      ],
      after: [
        'k = f(); rows = enumerate(k for v in a)',
        '%%local\nk_local = 1',
        'list(rows)'
      ],
      levels: ['safe']
    },
    'keeps a read under try from the other side': between(
      'try: x\nexcept NameError: x = 0',
      'try: x_local\nexcept NameError: x_local = 0'
    ),
    'reviews a decorated function': between(
      '@route\ndef x(): pass',
      '@route\ndef x_local(): pass',
      'review'
    ),
    'reviews a named tuple': between(
      'x = namedtuple("x", "a")',
      'x_local = namedtuple("x", "a")',
      'review'
    ),
    'reviews the setup line of %%timeit': between(
      '%%timeit y = x\nx = 1',
      '%%timeit y = x\nx_local = 1',
      'review'
    ),
    'sees an equal value replace one that may have changed': {
      before: ['%%local\nn = 5\nif a: n = 6', 'n = 5', '%%local\nn'],
      after: [
        '%%local\nn_local = 5\nif a: n_local = 6',
        'n = 5',
        '%%local\nn_local'
      ],
      levels: ['safe']
    },
    'takes a write in a branch for uncertain where -o reads it': {
      before: [
        'df = f()',
        '%%local\ndf = 1',
        '%%spark -o df\nif a:\n    df = g()'
      ],
      after: [
        'df = f()',
        '%%local\ndf_local = 1',
        pandasHelper(PANDAS_HELPER_NAME),
        'if a:\n    df = g()\ndf_local = to_pandas(df.limit(2500))'
      ],
      levels: ['safe']
    },
    'aliases an import': between(
      'import x\nfrom a import b, x',
      'import x as x_local\nfrom a import b, x as x_local'
    ),
    'picks a free name': between('x = x_local = 1', 'x_local_2 = x_local = 1'),
    'reviews a name in a pandas query': between(
      'x = 1\nframe.query("a > @x")',
      'x_local = 1\nframe.query("a > @x")',
      'review'
    ),
    'keeps pandas from a Spark frame named pd': {
      before: [
        '%%local\nimport pandas as pd',
        'pd = spark.read.csv("a")',
        '%%local\npd.DataFrame()'
      ],
      after: [
        '%%local\nimport pandas as pd_local',
        'pd = spark.read.csv("a")',
        '%%local\npd_local.DataFrame()'
      ],
      levels: ['safe']
    },
    "keeps Livy's sc from a local one": {
      before: ['%%local\nsc = Scaler()', 'sc.range(1)'],
      after: ['%%local\nsc_local = Scaler()', 'sc.range(1)'],
      levels: ['safe']
    },
    'sees a function that is called after the other side wrote': {
      before: ['%%local\nx = 1\ndef f(): return x', 'x = 2', '%%local\nf()'],
      after: [
        '%%local\nx_local = 1\ndef f(): return x_local',
        'x = 2',
        '%%local\nf()'
      ],
      levels: ['safe']
    },
    'keeps built-ins from a star import': {
      before: [STAR, '%%local\n# Largest\nmax(sum(a), len(a))'],
      after: [
        STAR,
        '%%local\nimport builtins\n\n# Largest\nbuiltins.max(builtins.sum(a), len(a))'
      ],
      levels: ['safe', 'safe']
    },
    "keeps Spark's built-ins from a local variable": {
      before: ['%%local\nsum = 0', 'sum([1])'],
      after: ['%%local\nsum_local = 0', 'sum([1])'],
      levels: ['safe']
    },
    'puts a built-in back after a local star import': {
      before: ['%pylab inline\nsum(a)', 'sum(b)'],
      after: [
        '%pylab inline\nfrom pylab import sum as sum_local\nfrom builtins import sum\nsum_local(a)',
        'sum(b)'
      ],
      levels: ['safe']
    },
    'reviews a built-in that local code may not have replaced': {
      before: ['%%local\nif a: max = 1\nmax', 'max'],
      after: ['%%local\nif a: max_local = 1\nmax_local', 'max'],
      levels: ['review']
    },
    'reviews a function whose name may show': between(
      'def x(): pass\nframe.agg([x])',
      'def x_local(): pass\nframe.agg([x_local])',
      'review'
    ),
    'follows one name to pandas and back': {
      before: [
        'df = f()',
        '%%spark -o df',
        '%%local\ndf.plot()',
        'df.show()',
        '%%send_to_spark -i df -t df'
      ],
      after: [
        'df = f()',
        pandasHelper(PANDAS_HELPER_NAME),
        'df_local = to_pandas(df.limit(2500))',
        '%%local\ndf_local.plot()',
        'df.show()',
        '%%send_to_spark -i df_local -n df -t df'
      ],
      levels: ['safe']
    },
    'sees a sent string change afterwards': {
      before: [
        '%%local\ns = "a"',
        '%%send_to_spark -i s',
        '%%local\ns = "b"',
        's'
      ],
      after: [
        '%%local\ns_local = "a"',
        '%%send_to_spark -i s_local -n s',
        '%%local\ns_local = "b"',
        's'
      ],
      levels: ['safe']
    }
  },
  {
    'a local session that Spark code never reads': {
      before: [
        'x = 1',
        '%%local\nspark = SparkSession.builder.getOrCreate()\nspark.stop()'
      ]
    },
    'a name that each side sets before it reads': {
      before: ['x = 1\nx', '%%local\nx = 2\nx', 'x = 3\nx']
    },
    'a loop variable on both sides': {
      before: [
        'for i in a: print(i)',
        '%%local\nfor i in b:\n    print(i)',
        'for i in a: print(i)'
      ]
    },
    'the same import on both sides': {
      before: [
        'import numpy as np, os.path',
        '%%local\nimport numpy as np, os',
        'np, os'
      ]
    },
    'the same constant on both sides': {
      before: ['n = 5', '%%local\nn = 5', 'n']
    },
    'a string that is sent under its own name': {
      before: ['%%local\ns = f()', '%%send_to_spark -i s', 's', '%%local\ns']
    },
    'a global that only Spark code sets': {
      before: [
        'def f():\n    global n\n    n = 2',
        'n += 1',
        '%%local\nx = 1',
        'n'
      ]
    },
    'a star import that hides nothing': { before: [STAR, '%%local\nlen(a)'] },
    "a function's own variable": {
      before: ['x = 1', '%%local\ndef f():\n    x = 2', 'x']
    }
  }
);
