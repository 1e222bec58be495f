import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { childrenIn } from '../runs/children';

export const unfollowedRun: Rule = {
  id: 'unfollowed-run',
  summary: 'An old notebook runs another that could not be read.',
  why:
    'A notebook that `%run` runs has the magics, the session and the variables of this one, so the two are ' +
    'migrated together. That needs a path that is written out and leads to a notebook.',
  example: { before: ['%run $step'] },
  triggers: { ...OLD_NOTEBOOK, words: ['run'] },
  *check(analysis) {
    for (const cell of analysis.cellsWith('run')) {
      for (const { child, mayBeNotebook, ...range } of childrenIn(
        analysis,
        cell
      )) {
        if (mayBeNotebook && !child) {
          yield {
            cell,
            range,
            level: 'manual',
            message:
              'The notebook that this runs could not be found or read, so it may still need sparkmagic. Write its path out, or migrate it yourself and ignore this finding.',
            breaksCell: false
          };
        }
      }
    }
  }
};
