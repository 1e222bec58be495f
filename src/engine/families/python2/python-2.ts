import { safeUnless, type Rule } from '../../core/rule';
import { OLD_NOTEBOOK } from '../../core/triggers';
import { lineEnd, listNames } from '../../syntax/text';
import { python2, rewritePython2 } from './survey';

export const python2Code: Rule = {
  id: 'python-2',
  summary: 'The code is Python 2.',
  why:
    'One fix rewrites the whole notebook: `print`, `except E, e`, tuple parameters, `xrange`, `unicode`, ' +
    '`iteritems`, renamed modules, and `map`, `filter` and `zip` where a list is needed. It is always review: ' +
    'much code runs under both Pythons with different results, such as `/`, `round` and the printing of floats.',
  example: {
    before: ['for n in xrange(3):\n    print "n is", n'],
    after: ['for n in range(3):\n    print("n is", n)']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    const { cells, differences } = python2(analysis);
    const step = { patch: () => rewritePython2(analysis) };
    for (const [cell, changes] of cells) {
      const { start, end } = changes[0].range;
      const kinds = listNames([...new Set(changes.map(({ what }) => what))]);
      yield {
        cell,
        range: { start, end: Math.min(end, lineEnd(cell.source, start)) },
        ...safeUnless(
          `This cell has Python 2: ${kinds}. The fix moves every cell to Python 3.`,
          differences
        ),
        step
      };
    }
  }
};
