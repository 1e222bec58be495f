import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import type { Report, Rule } from '../../../core/rule';
import { deadStatements } from '../../../semantic/dead-code';
import { asCall, asMember } from '../../../syntax/calls';
import { callsIn } from '../../../syntax/cell-index';
import type { Code } from '../../../syntax/code';
import { stringValue } from '../../../syntax/literals';
import { withParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { LOOKUP_CALLS, onlyLooksUp } from '../old-api/lookups';
import { OLD_FORMAT } from '../old-api/names';
import { surveyOf } from '../old-api/survey';
import { removeAll } from '../rewrite/edits';

const PREFIX = 'spark.yarn.appMasterEnv.';

/** Each old setting, with the environment variable that holds its value now. */
const TOKENS: ReadonlyMap<string, string> = new Map([
  [`${PREFIX}USER_TOKEN`, 'PYDASDK_IMS_USER_TOKEN'],
  [`${PREFIX}SERVICE_TOKEN`, 'PYDASDK_IMS_SERVICE_TOKEN'],
  [`${PREFIX}SERVICE_API_KEY`, 'PYDASDK_IMS_CLIENT_ID']
]);

/** The look-up with what unwraps its result: `.get`, `.getOrElse("")`, `str(…)`. */
function withUnwrapping(lookup: SyntaxNode): SyntaxNode {
  let node = withParentheses(lookup);
  for (let outer = node.parent; outer; outer = node.parent) {
    const next = outer.type === 'argument_list' ? outer.parent : outer;
    const name = next && (asCall(next) ?? asMember(next))?.nameNode.text;
    if (!next || !name || !LOOKUP_CALLS.includes(name)) {
      break;
    }
    node = withParentheses(next);
  }
  return node;
}

function findLookups(code: Code): { node: SyntaxNode; variable: string }[] {
  return (
    code.source.includes(PREFIX) ? callsIn(code, ['get', 'getOption']) : []
  ).flatMap(call => {
    const variable = TOKENS.get(stringValue(call.arguments[0]) ?? '');
    return variable ? [{ node: withUnwrapping(call.node), variable }] : [];
  });
}

/** The option values of old reads and writes, which their own fixes may remove. */
function pendingValues(analysis: Analysis): Set<SyntaxNode | undefined> {
  const old = surveyOf(analysis).accesses.filter(({ isOld }) => isOld);
  return new Set(
    old.flatMap(({ allSettings }) => allSettings.map(({ value }) => value))
  );
}

function isPending(analysis: Analysis, lookup: Place): boolean {
  const uses = surveyOf(analysis).project.usesOf(lookup);
  return uses.some(use => use && analysis.memo(pendingValues).has(use));
}

export const yarnTokenLookup: Rule = {
  id: 'yarn-token-lookup',
  summary: `An Adobe token is read from \`${PREFIX}*\`.`,
  why: "Adobe's Livy put the tokens in those settings, and a plain kernel has none of them. `%dataset` and the Scala connector form find their own credentials, so a look-up is removed once nothing reads it. One that is still read is reported, with the environment variable to use.",
  example: {
    before: [
      `token = sc.getConf().get("${PREFIX}USER_TOKEN")\n%dataset write --datasetId 5e68141134492718af974844 --dataFrame orders --mode batch`
    ],
    after: [
      '%dataset write --datasetId 5e68141134492718af974844 --dataFrame orders --mode batch'
    ]
  },
  tidies: true,
  triggers: { words: [...TOKENS.keys()] },
  *check(analysis): Iterable<Report> {
    const { cells, source } = analysis;
    if (
      source.file ||
      !cells.some(cell =>
        cell.mentions('%dataset', OLD_FORMAT, CONNECTOR_FORMAT)
      )
    ) {
      return;
    }
    for (const cell of cells) {
      for (const { node, variable } of cell.code.memo(findLookups)) {
        const statements =
          onlyLooksUp(node) && deadStatements(analysis, { cell, node });
        // A function that gives the token is the user's to keep.
        if (
          statements &&
          statements.every(place => place.node.type !== 'function_definition')
        ) {
          yield {
            cell,
            range: node,
            level: 'safe',
            message:
              'This looks up a token that Livy used to supply, and nothing reads it any more. The fix removes it.',
            breaksCell: cell.language === 'scala',
            step: { patch: () => ({ edits: removeAll(statements) }) }
          };
        } else if (!isPending(analysis, { cell, node })) {
          yield {
            cell,
            range: node,
            level: 'manual',
            message: `This looks up a token that Livy used to supply, and the new kernel has no such setting. Read the environment variable \`${variable}\` in its place.`
          };
        }
      }
    }
  }
};
