import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { typeOf } from '../../../../semantic/types';
import { nextLink } from '../chains';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const { cell, node, receiver, nameNode, argumentList } of analysis.calls(
    'toJSON'
  )) {
    const action = nextLink(node);
    if (
      cell.language !== 'python' ||
      !receiver ||
      // Before Python 3.12, an f-string cannot hold its own quotes.
      node.closest('interpolation') ||
      !action?.call ||
      !['collect', 'take', 'first'].includes(action.name) ||
      argumentList.parts.length > 0 ||
      dropsComment(action.whole, receiver, action.call.argumentList) ||
      typeOf(analysis, { cell, node: receiver }) !== 'frame'
    ) {
      continue;
    }
    const rows = `${receiver.text}.selectExpr("to_json(struct(*))").${action.name}${action.call.argumentList.text}`;
    yield {
      cell,
      node: nameNode,
      claims: nameNode.parent ?? node,
      message:
        "Python's `toJSON` gives an RDD, which Spark Connect lacks; `to_json` writes each row too.",
      differences: ['An interval may be spelled differently.'],
      edits: () => [
        replace(
          cell,
          action.whole,
          action.name === 'first'
            ? `${rows}[0]`
            : `[text for (text,) in ${rows}]`
        )
      ]
    };
  }
}

export const connectToJson = rewritingRule(
  {
    id: 'connect-to-json',
    summary: 'Python code calls `toJSON`, which Spark Connect lacks.',
    why: 'Where the texts are fetched at once, the fix gets them from the SQL function `to_json`.',
    example: {
      before: ['spark.table("trips").toJSON().take(2)'],
      after: [
        '[text for (text,) in spark.table("trips").selectExpr("to_json(struct(*))").take(2)]'
      ]
    },
    words: ['toJSON']
  },
  find
);
