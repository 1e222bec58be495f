import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { removeHead } from '../magics/edits';
import { displacedDifference } from '../magics/fetch';
import { label, magicUses } from '../magics/magic-uses';
import { at } from '../magics/reports';
import { merge } from '../namespaces/merge';

export const localMagic: Rule = {
  id: 'local-magic',
  summary: '`%%local` runs a cell outside Spark.',
  why:
    'On a plain kernel every cell is local, so the line goes and the body stays. Since that line is the only ' +
    'sign of which side the cell was on, the first such fix also makes the renames of `shared-name`.',
  example: {
    before: ['%%local\nimport pandas as pd'],
    after: ['import pandas as pd']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'local')) {
      if (analysis.language === 'python' || use.body?.trim() === '') {
        yield {
          ...at(use),
          ...safeUnless(
            `${label(use)} needs sparkmagic. On a plain kernel every cell is local.`,
            displacedDifference(use)
          ),
          requires: merge(analysis).steps,
          step: { patch: () => ({ edits: [removeHead(use)] }) }
        };
      }
    }
  }
};
