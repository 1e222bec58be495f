import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { removeStatement } from '../../../core/edits';
import type { Rule } from '../../../core/rule';
import { removeStatements } from '../../../core/statement-edits';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { importedPath } from '../../../semantic/name-use';
import { namesIn } from '../../../semantic/names';
import { projectOf } from '../../../semantic/project';
import { ownStatement } from '../../../syntax/calls';
import { contains } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { merge } from '../namespaces/merge';
import { CONFIGURATION, overrides } from '../session/overrides';

const ROW_DEFAULTS = /^(default_(maxrows|sample\w+)|coerce_dataframe)$/;

/** What reads an import of sparkmagic's configuration. Undefined for another import, or if more than `override` does. */
function overridingReaders(
  analysis: Analysis,
  cell: Cell,
  statement: SyntaxNode
): number | undefined {
  const [bound, ...others] = namesIn(cell.code).filter(use =>
    contains(statement, use)
  );
  if (
    !bound?.node ||
    others.length > 0 ||
    !(
      statement.text.includes(CONFIGURATION) ||
      importedPath(bound) === CONFIGURATION
    )
  ) {
    return undefined;
  }
  const name = { cell, node: bound.node };
  const readers = projectOf(analysis).variableAt(name).readersOf(name);
  return readers.every(({ cell, use }) =>
    overrides(analysis).some(
      call => call.cell === cell && contains(call.node, use)
    )
  )
    ? readers.length
    : undefined;
}

/** Whether this import of sparkmagic goes with the calls of `override`. */
export function servesOverrides(
  analysis: Analysis,
  cell: Cell,
  statement: SyntaxNode
): boolean {
  return overridingReaders(analysis, cell, statement) !== undefined;
}

export const configOverride: Rule = {
  id: 'config-override',
  summary: "The notebook changes sparkmagic's own configuration.",
  why:
    'A plain kernel has no sparkmagic to configure, so a call of `override` is kept as a comment, and its import ' +
    'goes once nothing reads it. The rule `session-magic` takes `session_configs` to the builder.',
  example: {
    before: [
      '%%local\nimport sparkmagic.utils.configuration as conf\nconf.override("use_auto_viz", False)\nday = 1'
    ],
    after: ['%%local\n# conf.override("use_auto_viz", False)\nday = 1']
  },
  triggers: { ...OLD_NOTEBOOK, words: ['sparkmagic'] },
  essential: true,
  tidies: true,
  *check(analysis) {
    for (const { cell, node, nameNode, key } of overrides(analysis)) {
      const statement = ownStatement(node);
      if (key === 'session_configs') {
        continue;
      }
      // Its arguments may hold a password, so the finding shows only the name.
      const at = { cell, range: nameNode };
      if (!statement || key === undefined) {
        yield {
          ...at,
          level: 'manual',
          message:
            'This configures sparkmagic, which a plain kernel lacks. Pass any `session_configs` to `SparkSession.builder.config(…)`, and then remove it.'
        };
        continue;
      }
      const rows = ROW_DEFAULTS.test(key)
        ? ' It chose the rows and types that `%%sql` and `-o` fetched, and their fixes assume the usual ones: add `-n`, `-m`, `-r` or `-c` to those magics first.'
        : '';
      yield {
        ...at,
        level: 'review',
        message: `\`${key}\` is a setting of sparkmagic, which a plain kernel lacks, so only a comment is kept.${rows}`,
        requires: merge(analysis).steps,
        step: {
          key: `remove:${cell.id}`,
          patch: () => ({
            edits: removeStatements(cell, [statement], () =>
              statement.text.split(/\r\n?|\n/).map(line => `# ${line}`)
            )
          })
        }
      };
    }
    for (const cell of analysis.cellsWith('sparkmagic')) {
      for (const node of cell.language === 'python' ? cell.imports : []) {
        if (overridingReaders(analysis, cell, node) === 0) {
          yield {
            cell,
            range: node,
            level: 'safe',
            message:
              'Nothing uses this import of sparkmagic, which a plain kernel lacks.',
            requires: merge(analysis).steps,
            step: {
              key: `remove:${cell.id}`,
              patch: () => ({ edits: [removeStatement(cell, node)] })
            }
          };
        }
      }
    }
  }
};
