import { otherLanguage } from '../../../../../src/engine/families/sparkmagic/rules/other-language';
import { testRule } from '../../../harness';

testRule(
  otherLanguage,
  {
    'Scala and R in a Python notebook': {
      before: ['%%scalaspark\nval a = 1', '%%rspark\na <- 1'],
      levels: ['manual', 'manual'],
      message: 'is in R'
    },
    '%%synapse scala': {
      kernel: 'python3',
      before: ['%%synapse scala\nval a = 1'],
      levels: ['manual']
    },
    'any magic that made a Scala cell local': {
      kernel: 'sparkkernel',
      before: ['%matplotlib inline\nplot()', '%%bash\nls'],
      levels: ['manual', 'manual']
    }
  },
  {
    'magics that have a rewrite': {
      kernel: 'sparkkernel',
      before: [
        '%%sql\nSELECT 1',
        '%%info',
        '%%configure\n{}',
        '%%scalaspark\n1'
      ]
    },
    'a shell cell in a Python notebook': { before: ['%%bash\nls'] }
  }
);
