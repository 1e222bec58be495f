import type { Analysis } from '../../../core/analysis';
import { removeStatement, replace } from '../../../core/edits';
import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { loadedExtensions, splitWords } from '../../../syntax/flags';
import { skip } from '../../../syntax/text';
import { isHead, removeHead } from '../magics/edits';
import { label, magicUses, type MagicUse } from '../magics/magic-uses';
import { at, manual } from '../magics/reports';
import { merge } from '../namespaces/merge';
import { usesSpark } from '../session/predefined-names';

/** These only print. */
const INQUIRIES = ['info', 'help', 'logs'];

function commandOf({ magic }: MagicUse): string {
  return magic.name === 'spark' ? splitWords(magic)[0]?.text : magic.name;
}

/** Whether it ended the notebook's own session between two uses of Spark. */
function restartsSpark(analysis: Analysis, use: MagicUse): boolean {
  const { cell, magic } = use;
  const command = commandOf(use);
  const ends =
    command === 'cleanup' || (command === 'delete' && magic.name === 'spark');

  return (
    ends &&
    usesSpark(
      analysis,
      analysis.cells.filter(({ index }) => index > cell.index)
    ) &&
    usesSpark(
      analysis,
      analysis.cells.filter(({ index }) => index < cell.index)
    )
  );
}

export const livyMagic: Rule = {
  id: 'livy-magic',
  summary: 'A magic loads sparkmagic, or looks after Livy sessions.',
  why:
    '`%%info`, `%%help`, `%%logs`, `%%cleanup`, `%%delete`, `%manage_spark`, `%load_ext sparkmagic.magics` and ' +
    'their `%spark` and `%synapse` forms have nothing to act on without Livy. The line goes, and the cell too if ' +
    'nothing is left. `%synapse stop` becomes `spark.stop()`.',
  example: {
    before: ['%%info', 'spark.table("trips").count()'],
    after: ['spark.table("trips").count()']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'admin', 'stop')) {
      const { cell, range, magic } = use;
      if (loadedExtensions(magic).length > 1) {
        yield manual(
          use,
          'This line loads sparkmagic together with something else. Remove sparkmagic from it.'
        );
        continue;
      }
      const strayBody = isHead(use) && use.body?.trim() !== '';
      const stops = use.kind === 'stop';
      const edit = stops
        ? () => replace(cell, range, 'spark.stop()')
        : () => (isHead(use) ? removeHead(use) : removeStatement(cell, range));
      // In a sparkmagic kernel, the code under a leading magic was local because of it.
      const marksSide =
        range.start === 0 &&
        skip(cell.source, range.end, ' \t\r\n') < cell.source.length;
      yield {
        ...at(use),
        ...safeUnless(
          stops
            ? `${label(use)} ended the session; \`spark.stop()\` does that now.`
            : `${label(use)} looked after the connection to the old cluster, which a plain kernel does not have.`,
          [
            ...(strayBody
              ? ['The text under it was an error before, and will now run.']
              : []),
            ...(restartsSpark(analysis, use)
              ? [
                  'The code below it got a new session; now views, settings and variables carry on.'
                ]
              : [])
          ]
        ),
        portable: !marksSide && INQUIRIES.includes(commandOf(use)),
        requires: stops || marksSide ? merge(analysis).steps : [],
        // One removal a cell a round, so that two cannot empty a block between them.
        step: { key: `remove:${cell.id}`, patch: () => ({ edits: [edit()] }) }
      };
    }
  }
};
