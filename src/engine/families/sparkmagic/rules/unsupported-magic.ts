import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { allMagicUses, label } from '../magics/magic-uses';
import { manual } from '../magics/reports';
import { servesOverrides } from './config-override';

export const unsupportedMagic: Rule = {
  id: 'unsupported-magic',
  summary: 'A use of sparkmagic has no rewrite.',
  why:
    'This reports whatever the other rules cannot take: a magic in the wrong place, one run through ' +
    '`run_cell_magic` with text that is built at run time, the magics of an R notebook, those that only EMR has, ' +
    'and imports of sparkmagic itself.',
  example: {
    before: ['%%local\nget_ipython().run_cell_magic("spark", "", make_code())']
  },
  triggers: OLD_NOTEBOOK,
  *check(analysis) {
    for (const use of allMagicUses(analysis)) {
      if (use.obstacle) {
        yield manual(use, use.obstacle);
      } else if (use.kind === 'unsupported') {
        yield manual(
          use,
          `A plain kernel has nothing like ${label(use)}. Remove it, or do its work in ordinary code.`
        );
      } else if (analysis.language === 'r' && use.kind !== 'local') {
        yield manual(
          use,
          `The R kernel has no magics. Remove ${label(use)}, or do its work with SparkR: \`sql()\`, \`sparkR.session()\`.`
        );
      }
    }
    for (const cell of analysis.cellsWith('sparkmagic')) {
      for (const node of cell.language === 'python' ? cell.imports : []) {
        const modules =
          node.type === 'import_statement'
            ? node.parts
            : node.parts.slice(0, 1);
        if (
          modules.some(
            module => module.findAll('identifier')[0]?.text === 'sparkmagic'
          ) &&
          !servesOverrides(analysis, cell, node)
        ) {
          yield {
            cell,
            range: node,
            level: 'manual',
            message:
              'This imports sparkmagic. Remove it, with the code that uses it.'
          };
        }
      }
    }
  }
};
