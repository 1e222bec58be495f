import { python2Code } from '../../../../src/engine/families/python2/python-2';
import { testRule } from '../../harness';

const one = (before: string, after: string, level = 'review') => ({
  before: [before],
  after: [after],
  levels: [level]
});

testRule(
  python2Code,
  {
    'print to a file': one(
      'print >>log, a, b  # Why',
      'print(a, b, file=log)  # Why'
    ),
    'print with a last comma': one('print a,', 'print(a, end=" ")'),
    'print that looks like a call': one(
      'print "a"\nprint ("%d") % n\nprint\nprint(n)',
      'print("a")\nprint(("%d") % n)\nprint()\nprint(n)'
    ),
    'except and raise': one(
      'try:\n    raise E, "a"\nexcept E, e:\n    pass',
      'try:\n    raise E("a")\nexcept E as e:\n    pass'
    ),
    literals: one(
      'a = `b` <> ur"c", 10L, 0755, 0, 00',
      'a = repr(b) != r"c", 10, 0o755, 0, 00'
    ),
    exec: one('exec "a = 1" in scope', 'exec("a = 1", scope)'),
    'tuple parameters of a lambda': one(
      'r.map(lambda (k, (a, b)): f(k, a=a.b, c=[b for b in b]))',
      'r.map(lambda k_a_b: f(k_a_b[0], a=k_a_b[1][0].b, c=[b for b in k_a_b[1][1]]))'
    ),
    'tuple parameters of a function': one(
      'def f((a, b)):\n    print a',
      'def f(a_b):\n    (a, b) = a_b\n    print(a)'
    ),
    'built-ins and methods': one(
      'if d.has_key(k): unicode(d.iteritems())',
      'if k in d: str(d.items())'
    ),
    modules: one(
      'import cPickle\nfrom StringIO import StringIO',
      'import pickle as cPickle\nfrom io import StringIO'
    ),
    'lists that became iterators': one(
      'print map(f, xrange(3)), d.keys()[0], rdd.keys(), sorted(zip(a, b))',
      'print(list(map(f, range(3))), list(d.keys())[0], rdd.keys(), sorted(zip(a, b)))'
    ),
    reduce: one(
      'print reduce(f, a)',
      'from functools import reduce\nprint(reduce(f, a))'
    ),
    "built-ins that the old Spark's star import left": one(
      'from pyspark.sql.functions import *\nprint filter(f, a)[0], reduce(f, a)',
      'from pyspark.sql.functions import *\nfrom functools import reduce\nprint(list(filter(f, a))[0], reduce(f, a))'
    ),
    'a filter that was given back': one(
      'from builtins import filter\nprint filter(f, a)[0]',
      'from builtins import filter\nprint(list(filter(f, a))[0])'
    ),
    'whole-number division': one(
      'print len(a) / 2, 1.0 / 2',
      'print(len(a) // 2, 1.0 / 2)'
    ),
    'division that cannot be judged': {
      ...one('print a / b', 'print(a / b)'),
      message: 'write `//`'
    },
    'division under __future__': one(
      'from __future__ import division\nprint 1 / 2',
      'from __future__ import division\nprint(1 / 2)'
    ),
    "pandas' iteritems, which proves nothing": one(
      's.iteritems(), 1 / 2, map(f, a)',
      's.items(), 1 / 2, map(f, a)',
      'safe'
    ),
    'members that moved': one(
      'from itertools import izip\nreload(sys)\nurllib.quote(sys.maxint), [n for n in 1, 2]',
      'from builtins import zip as izip\n# reload(sys)\nurllib.parse.quote(sys.maxsize), [n for n in (1, 2)]'
    )
  },
  {
    'Python 3': {
      before: [
        'print (1 / 2)\nprint("a"), print("b")\nm = map(f, a)\n"print x"'
      ]
    },
    'names that the notebook defines': {
      before: ['unicode = str', 'long = 1\nunicode(long)']
    },
    'a notebook that is not ours': { kernel: 'python2', before: ['print "a"'] },
    'a line that neither Python parses': {
      before: ['print %spark lambda (a, b):']
    },
    'a shell cell': { before: ['%%bash\nprint x'] }
  }
);
