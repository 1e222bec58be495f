import { replace } from '../../../core/edits';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { headlessCalls } from '../plotting';

export const headlessBackend: Rule = {
  id: 'headless-backend',
  summary: "The notebook turns Matplotlib's display off for the cluster.",
  why:
    'Spark code had no screen, so it chose the `agg` backend and showed figures with `%matplot`. In one process ' +
    "that choice hides every later figure, the local ones too. The fix chooses Jupyter's inline backend, and is " +
    'review because figures that were only saved will now be shown as well.',
  example: {
    before: ['matplotlib.use("agg")'],
    after: ['matplotlib.use("module://matplotlib_inline.backend_inline")']
  },
  triggers: { ...OLD_NOTEBOOK, words: ['use', 'switch_backend'] },
  *check(analysis) {
    for (const { cell, call } of analysis.memo(headlessCalls)) {
      const [backend] = call.arguments;
      yield {
        cell,
        range: call.node,
        level: 'review',
        message:
          "The `agg` backend would now hide every later figure. The fix chooses Jupyter's, which also shows figures that were only saved.",
        breaksCell: false,
        step: {
          patch: () => ({
            edits: [
              replace(
                cell,
                backend,
                '"module://matplotlib_inline.backend_inline"'
              )
            ]
          })
        }
      };
    }
  }
};
