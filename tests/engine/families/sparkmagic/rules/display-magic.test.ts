import { displayMagic } from '../../../../../src/engine/families/sparkmagic/rules/display-magic';
import { testRule } from '../../../harness';

const one = (before: string, after: string, level = 'safe') => ({
  before: [before],
  after: [after],
  levels: [level]
});

testRule(
  displayMagic,
  {
    '%%pretty': one('%%pretty\ndf.show()', 'df.show()'),
    '%%display keeps the row cap': one(
      '%%display\ndf.orderBy("a")  # All',
      'df.orderBy("a").limit(2500).toPandas()  # All'
    ),
    '%table on the last line': one(
      'rows = f()\n%table rows',
      'rows = f()\nrows'
    ),
    '%json above more code': one(
      'x = 1\n%json x\ny = 2',
      'x = 1\ndisplay(x)\ny = 2'
    ),
    '%matplot alone': one('%matplot plt', 'plt.show()', 'review'),
    '%matplot of a figure begun above': {
      before: ['plt.plot(a)', 'plt.title("a")\n%matplot plt'],
      after: ['plt.plot(a)', 'plt.title("a")\nplt.show()'],
      levels: ['review']
    },
    '%matplot under a show': one(
      'plt.plot(a)\nplt.show()\n%matplot plt',
      'plt.plot(a)\nplt.show()'
    ),
    '%matplot under a function that shows': one(
      'def draw():\n    plt.plot(a)\n    plt.show()\ndraw()\n%matplot plt',
      'def draw():\n    plt.plot(a)\n    plt.show()\ndraw()'
    ),
    '%matplot alone, under a cell that shows': {
      before: ['plt.plot(a)\nplt.show()', '%matplot plt'],
      after: ['plt.plot(a)\nplt.show()'],
      levels: ['safe']
    },
    '%matplot of a second figure': one(
      'plt.show()\nplt.figure()\n%matplot plt',
      'plt.show()\nplt.figure()\nplt.show()'
    ),
    '%matplot under agg': one(
      'mpl.use("agg")\n%matplot plt',
      'mpl.use("agg")\nplt.show()',
      'review'
    ),
    '%%display in Scala': {
      kernel: 'sparkkernel',
      ...one('%%display\ndf', 'df.show()')
    },
    '%%display with nothing to show': {
      before: ['%%display\nx = 1'],
      levels: ['manual']
    }
  },
  { '%matplotlib': { before: ['%matplotlib inline'] } }
);
