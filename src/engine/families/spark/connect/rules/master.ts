import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { typeOf } from '../../../../semantic/types';
import { stringValue } from '../../../../syntax/literals';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const call of analysis.calls('master', 'config')) {
    const { cell, node, receiver, name, nameNode } = call;
    const namesMaster =
      name === 'master' || stringValue(call.arguments[0]) === 'spark.master';
    if (
      !receiver ||
      !namesMaster ||
      typeOf(analysis, { cell, node: receiver }) !== 'builder'
    ) {
      continue;
    }
    const start = dropsComment(node, receiver, call.argumentList)
      ? cell.source.lastIndexOf('.', nameNode.start)
      : receiver.end;
    yield {
      cell,
      node: nameNode,
      claims: node,
      message:
        'A builder that names a master cannot use Spark Connect, so that call goes.',
      differences: analysis.origin
        ? []
        : ['Spark then runs on the server that `SPARK_REMOTE` names.'],
      edits: () => [replace(cell, { start, end: node.end }, '')]
    };
  }
}

export const connectMaster = rewritingRule(
  {
    id: 'connect-master',
    summary: 'A builder names a master, though the target is Spark Connect.',
    why: 'Spark refuses to have both. The fix is safe in an old notebook, where Spark was already running and the call did nothing.',
    example: {
      before: ['spark = SparkSession.builder.master("yarn").getOrCreate()'],
      after: ['spark = SparkSession.builder.getOrCreate()']
    },
    words: ['master']
  },
  find
);
