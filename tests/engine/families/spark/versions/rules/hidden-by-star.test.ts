import { hiddenByStar } from '../../../../../../src/engine/families/spark/versions/rules/hidden-by-star';
import { testRule } from '../../../../harness';
import { fixes, from, leaves, STAR } from '../cases';

testRule(
  hiddenByStar,
  {
    'keeps a variable': fixes(
      'safe',
      `mode = 1\n${STAR}\nmode`,
      `mode = 1\nown_mode = mode\n${STAR}\nmode = own_mode\nmode`
    ),
    'knows other star imports': fixes(
      'safe',
      `from math import *\n${STAR}\npi`,
      `from math import *\n${STAR}\nfrom math import pi\npi`
    ),
    'knows those of statistics': fixes(
      'safe',
      `from statistics import *\n${STAR}\nmap(median, rows)`,
      `from statistics import *\n${STAR}\nfrom statistics import median\nmap(median, rows)`
    ),
    'knows those of random': fixes(
      'safe',
      `from random import *\n${STAR}\nuniform(0, 1)`,
      `from random import *\n${STAR}\nfrom random import uniform\nuniform(0, 1)`
    ),
    "knows Python 2's reduce": fixes(
      'safe',
      `${STAR}\nreduce(f, items)`,
      `${STAR}\nfrom functools import reduce\nreduce(f, items)`,
      from('2')
    ),
    'asks where either may be meant': fixes(
      'review',
      `from itertools import product\n${STAR}\nproduct(a)`,
      `from itertools import product\n${STAR}\nfrom itertools import product\nproduct(a)`
    ),
    'cannot keep what may be unset': fixes(
      'manual',
      `if a:\n    mode = 1\n${STAR}\nmode`
    )
  },
  {
    "Spark's filter": leaves(`${STAR}\nfilter(items, lambda x: x > 1)`),
    'a call of what was a number': leaves(`day = 5\n${STAR}\nday("a")`),
    'a name that is bound afterwards': leaves(
      `${STAR}\nfrom functools import reduce\nreduce(f, items)`
    ),
    'a name that the old Spark hid too': leaves(
      `${STAR}\nfilter(f, items)`,
      from('3.5')
    ),
    'local code': { before: [STAR, '%%local\nfilter(None, items)'] }
  }
);
