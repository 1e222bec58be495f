import { unfollowedRun } from '../../../../../src/engine/families/sparkmagic/rules/unfollowed-run';
import { testRule } from '../../../harness';

const manual = (source: string) => ({ before: [source], levels: ['manual'] });

testRule(
  unfollowedRun,
  {
    'a notebook out of reach': manual('%%capture\n%run -i "my lib.ipynb"'),
    'a call': manual('%%local\nget_ipython().run_line_magic("run", path)')
  },
  {
    'a script': { before: ['%run $folder/setup.py'] },
    'a comment': { before: ['%%local\n# %run a.ipynb'] },
    'a plain notebook': { kernel: 'python3', before: ['%run a.ipynb'] }
  }
);
