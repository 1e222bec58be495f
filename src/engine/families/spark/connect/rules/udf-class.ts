import type { Analysis } from '../../../../core/analysis';
import { importAbove, replace } from '../../../../core/edits';
import type { CellEdit } from '../../../../core/patch';
import { importedPath } from '../../../../semantic/name-use';
import { freeName } from '../../../../semantic/names';
import { projectOf } from '../../../../semantic/project';
import { refersTo } from '../../../../semantic/qualified-names';
import type { Call } from '../../../../syntax/calls';
import type { Place } from '../../../../core/cell';
import { rewritingRule, type Rewrite } from '../target';

const FUNCTIONS = 'pyspark.sql.functions';

export function udfClassCalls(analysis: Analysis): (Call & Place)[] {
  return analysis
    .calls('UserDefinedFunction')
    .filter(({ cell, node }) =>
      refersTo(
        analysis,
        { cell, node: node.child('function') ?? node },
        `${FUNCTIONS}.UserDefinedFunction`,
        'pyspark.sql.udf.UserDefinedFunction'
      )
    );
}

function rewriteAll(
  analysis: Analysis,
  calls: readonly (Call & Place)[]
): CellEdit[] {
  const isOnModule = ({ cell, receiver }: Call & Place): boolean =>
    receiver !== undefined &&
    refersTo(analysis, { cell, node: receiver }, FUNCTIONS);
  const first = calls.find(call => !isOnModule(call));
  const { writes } = projectOf(analysis).own.variables.global('udf');
  // `udf = UserDefinedFunction(…)` is the usual way to write it.
  const isTaken = writes.some(
    ({ use }) => importedPath(use) !== `${FUNCTIONS}.udf`
  );
  const name = isTaken ? freeName(analysis, 'spark_udf') : 'udf';
  const isImported =
    !isTaken &&
    writes.some(
      ({ cell, use }) =>
        first &&
        cell.side === first.cell.side &&
        !use.deferred &&
        (cell.index < first.cell.index ||
          (cell === first.cell && use.start < first.node.start))
    );
  return [
    ...(first && !isImported
      ? [
          importAbove(
            first.cell,
            first.node,
            `from ${FUNCTIONS} import udf${isTaken ? ` as ${name}` : ''}`
          )
        ]
      : []),
    ...calls.map(call =>
      isOnModule(call)
        ? replace(call.cell, call.nameNode, 'udf')
        : replace(
            call.cell,
            { start: call.node.start, end: call.nameNode.end },
            name
          )
    )
  ];
}

function* find(analysis: Analysis): Iterable<Rewrite> {
  const calls = udfClassCalls(analysis).filter(
    call =>
      [1, 2].includes(call.arguments.length) &&
      [...call.keywords.keys()].every(key => key === 'returnType')
  );
  for (const { cell, node, nameNode } of calls) {
    yield {
      cell,
      node: nameNode,
      claims: node,
      message:
        '`UserDefinedFunction` fails on Spark Connect; `udf` makes the same function.',
      key: 'udf-class',
      edits: () => rewriteAll(analysis, calls)
    };
  }
}

export const connectUdfClass = rewritingRule(
  {
    id: 'connect-udf-class',
    summary:
      'The code calls `UserDefinedFunction`, which fails on Spark Connect.',
    why: 'The function `udf` takes the same arguments, and works on both.',
    example: {
      before: [
        'import pyspark.sql.functions as F\nsize = F.UserDefinedFunction(len, "int")'
      ],
      after: ['import pyspark.sql.functions as F\nsize = F.udf(len, "int")']
    },
    words: ['UserDefinedFunction']
  },
  find
);
