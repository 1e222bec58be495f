import type { Analysis } from '../../../core/analysis';
import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { splitWords } from '../../../syntax/flags';
import { commandDialect } from '../dialects';
import { isHead } from '../magics/edits';
import { displacedDifference } from '../magics/fetch';
import { label, type MagicUse } from '../magics/magic-uses';
import { at, manual } from '../magics/reports';
import { merge } from '../namespaces/merge';
import { carrySettings } from '../session/carried-settings';
import { isOverride } from '../session/overrides';
import {
  cannotStop,
  rewriteDirectives,
  targetNote
} from '../session/session-code';
import {
  isIdleOverride,
  sessionPlan,
  startsOtherLanguage,
  type Session
} from '../session/session-plan';

function differences(
  analysis: Analysis,
  { directives, effective, settings, restarts }: Session
): string[] {
  const { cells, record } = analysis;
  const uses = directives.map(({ use }) => use);
  const found = [
    ...carrySettings(analysis, settings).differences,
    ...uses
      .filter(use => use.kind === 'start')
      .flatMap(use => commandDialect(use.magic)?.start?.difference ?? []),
    ...uses.flatMap(displacedDifference)
  ];
  const use = effective?.use;
  const ranBefore =
    use?.magic.name === 'configure' &&
    (restarts ||
      (!record.merged &&
        cells.some(
          cell =>
            cell.index < use.cell.index &&
            cell.side === 'spark' &&
            cell.root?.parts.length
        )));
  if (
    ranBefore &&
    !splitWords(use.magic).some(
      ({ text }) => text.startsWith('-f') || text.startsWith('--f')
    )
  ) {
    found.push(
      'Without `-f`, sparkmagic refused this once Spark code had run; the fix applies it.'
    );
  } else if (ranBefore && !restarts) {
    found.push(
      'This wiped the variables and imports of the Spark code above, which now live on.'
    );
  }
  if (restarts) {
    found.push(
      'This started a new session. Variables now outlive the restart, and what Spark fixes when it first starts, such as jars and driver memory, stays as it was.',
      ...(cannotStop(analysis)
        ? [
            'The earlier session stays open, and a later `getOrCreate()` gives that one.'
          ]
        : [])
    );
  }
  return found;
}

function obstacle(analysis: Analysis, use: MagicUse): string {
  if (startsOtherLanguage(analysis, use)) {
    return 'This adds a session in another language, which one kernel cannot run. Move its cells to a notebook of their own.';
  }
  if (isIdleOverride(analysis, use)) {
    return 'Spark had started by now, so these settings reached only a later session. Move those that you need to the builder, and remove this.';
  }
  return use.call
    ? 'These session settings are built at run time. Pass them to `SparkSession.builder.config(…)` yourself.'
    : `The body of ${label(use)} is not a JSON object. Correct it, or pass its settings to the builder's \`.config(…)\` yourself.`;
}

export const sessionMagic: Rule = {
  id: 'session-magic',
  summary: 'A magic configures or starts Spark on the old cluster.',
  why:
    '`%%configure`, `%%spark config`, `%spark add`, `%synapse start` and an override of `session_configs` become ' +
    'the session cell. Each setting is carried in a way that works on the target: by the builder, an environment ' +
    'variable or `addArtifact`. One that cannot be is kept as a comment, as is a configuration that a later one ' +
    'replaced. The fix is review when a setting or the server goes or acts differently, when the JSON was faulty, ' +
    'and when the magic restarted a session.',
  example: {
    before: [
      '%%configure -f\n{"executorMemory": "4G"}',
      'spark.range(3).show()'
    ],
    after: [
      'from pyspark.sql import SparkSession\n\nspark = (\n    SparkSession.builder\n    .config("spark.executor.memory", "4G")\n    .config("spark.ui.showConsoleProgress", "false")\n    .getOrCreate()\n)',
      'spark.range(3).show()'
    ]
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  last: true,
  *check(analysis) {
    if (analysis.language === 'r') {
      return;
    }
    const { sessions, unreadable } = sessionPlan(analysis);
    for (const use of unreadable) {
      yield manual(use, obstacle(analysis, use));
    }
    for (const session of sessions) {
      const { directives, effective } = session;
      if (!effective) {
        continue;
      }
      const step = {
        patch: () => rewriteDirectives(analysis, session, effective)
      };
      const wholeCells =
        analysis.origin?.dialect === 'kernel' &&
        directives.every(({ use }) => isHead(use));

      for (const { use } of directives) {
        const message =
          use === effective.use || use.kind === 'start'
            ? `${isOverride(use) ? '`session_configs`' : label(use)} set up Spark on the old cluster; a \`SparkSession\` builder takes its place. ${targetNote(analysis)}`
            : 'A later configuration replaced this one before Spark started, so it stays only as a comment.';
        yield {
          ...at(use),
          ...safeUnless(message, differences(analysis, session)),
          requires: wholeCells ? [] : merge(analysis).steps,
          step
        };
      }
    }
  }
};
