import { localMagic } from '../../../../../src/engine/families/sparkmagic/rules/local-magic';
import { testRule } from '../../../harness';

const safe = (before: string, ...after: string[]) => ({
  before: [before],
  after,
  levels: ['safe']
});

testRule(
  localMagic,
  {
    'keeps %%time': safe('%%local\n%%time\nx = 1', '%%time\nx = 1'),
    'takes one percent sign': safe('%local\nx = 1', 'x = 1'),
    'keeps code on its own line': safe('%%local x = 1\ny = 2', 'x = 1\ny = 2'),
    'keeps a last semicolon': safe('%%local\nplot();', 'plot();'),
    'keeps CRLF': safe('%%local\r\n\r\nx = 1\r\ny = 2', 'x = 1\r\ny = 2'),
    'drops the indent of the first line, as sparkmagic did': safe(
      '%%local\n  x = 1\ny = 2',
      'x = 1\ny = 2'
    ),
    'removes an empty cell': safe('%%local\n'),
    'carries the renames of every cell': {
      before: ['%%local\nx = 1', 'x = 2', '%matplotlib inline\nprint(x)'],
      after: ['x_local = 1', 'x = 2', '%matplotlib inline\nprint(x_local)'],
      levels: ['safe']
    },
    'reviews a notebook whose names cannot all be seen': {
      before: ['x = 1', '%%local\nprint(globals()["x"], y)'],
      after: ['x = 1', 'print(globals()["x"], y)'],
      levels: ['review'],
      message: '`globals()` in cell 2'
    },
    'reviews %reset': {
      before: ['x = 1', '%%local\n%reset -f'],
      after: ['x = 1', '%reset -f'],
      levels: ['review'],
      message: "clear Spark's too"
    },
    'reviews a name that only a star import can have given': {
      before: [
        '%%local\nfrom statistics import *',
        'mean = 3',
        '%%local\nmean(a)'
      ],
      after: ['from statistics import *', 'mean = 3', 'mean(a)'],
      levels: ['review', 'review'],
      message: '`mean`'
    },
    'reviews a notebook that runs a file': {
      before: ['x = 1', '%%local\n%run setup.py'],
      after: ['x = 1', '%run setup.py'],
      levels: ['review'],
      message: '`%run`'
    },
    'reviews an unknown star import over a live name': {
      before: ['%%local\nx = 1', 'from mine import *', '%%local\nx'],
      after: ['x = 1', 'from mine import *', 'x'],
      levels: ['review', 'review'],
      message: 'from mine import *'
    }
  },
  {
    'Python in a Scala notebook': {
      kernel: 'sparkkernel',
      before: ['%%local\nx = 1']
    },
    'an HTML cell': { before: ['%%html\n%%local'] },
    'another magic': { before: ['%localize x'] }
  }
);
