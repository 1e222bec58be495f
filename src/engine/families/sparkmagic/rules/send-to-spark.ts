import type { Analysis } from '../../../core/analysis';
import { replaceStatement } from '../../../core/edits';
import { targetOf } from '../../../core/options';
import { safeUnless, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { extent } from '../magics/edits';
import { displacedDifference } from '../magics/fetch';
import {
  declareGlobal,
  scopeDifferences,
  scopeObstacle
} from '../magics/function-scope';
import { label, magicUses } from '../magics/magic-uses';
import { at, manual } from '../magics/reports';
import { readSend, type Send } from '../magics/transfers';
import { merge } from '../namespaces/merge';

const FRAME_DIFFERENCE =
  'The frame still travels as JSON, but rows with a null or a boolean, which sparkmagic turned into `_corrupt_record`, now arrive whole.';

function assignment(
  { options }: Analysis,
  { input, output, isFrame, maxRows }: Send
): string {
  const [from, to] = [input?.text, (output ?? input)?.text];
  if (isFrame && targetOf(options) === 'connect') {
    // No reader takes text there, so Spark is asked for the schema that one would infer.
    return `${to} = spark.sql(\n    "SELECT inline(from_json(:rows, schema_of_json(:rows)))",\n    args={"rows": ${from}.head(${maxRows}).to_json(orient="records")},\n)`;
  }
  if (isFrame) {
    return `${to} = spark.read.json(\n    spark.sparkContext.parallelize([${from}.head(${maxRows}).to_json(orient="records")])\n)`;
  }
  return from === to ? '' : `${to} = ${from}`;
}

export const sendToSpark: Rule = {
  id: 'send-to-spark',
  summary: '`%%send_to_spark` copies a local value to Spark.',
  why:
    'A string needs only an assignment now, or nothing if it keeps its name. A pandas frame becomes a Spark frame ' +
    'of its first `-m` rows. It goes through JSON as before, so that columns keep the order and the types that ' +
    'later code expects; that fix is review, because sparkmagic corrupted rows with nulls or booleans.',
  example: {
    before: [
      '%%local\nday = "2020-01-01"',
      '%%send_to_spark -i day -t str -n first_day'
    ],
    after: ['%%local\nday = "2020-01-01"', 'first_day = day']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'send')) {
      const send = readSend(use.magic);
      const error =
        send.error ?? (use.body?.trim() ? 'it takes no body' : undefined);
      const code = assignment(analysis, send);
      const obstacle = code && scopeObstacle(analysis, use);
      if (analysis.language !== 'python') {
        yield manual(
          use,
          `${label(use)} copied a value from local Python code, which cannot run on this kernel. Define the value in Scala.`
        );
      } else if (error) {
        yield manual(
          use,
          `${label(use)} has no rewrite, because ${error}. Correct it, or assign the value yourself.`
        );
      } else if (obstacle) {
        yield manual(use, obstacle);
      } else {
        const written = code ? [(send.output ?? send.input)?.text ?? ''] : [];
        yield {
          ...at(use),
          ...safeUnless(
            `${label(use)} copied \`${send.input?.text}\` to Spark, which now shares this kernel's variables.`,
            [
              ...(send.isFrame ? [FRAME_DIFFERENCE] : []),
              ...(code ? scopeDifferences(analysis, use) : []),
              ...displacedDifference(use)
            ]
          ),
          requires: merge(analysis).steps,
          step: {
            key: `remove:${use.cell.id}`,
            patch: () => ({
              edits: [
                ...declareGlobal(use, written),
                replaceStatement(use.cell, extent(use), code)
              ]
            })
          }
        };
      }
    }
  }
};
