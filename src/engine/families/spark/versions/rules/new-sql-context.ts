import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { projectOf } from '../../../../semantic/project';
import { typeOfWrite } from '../../../../semantic/types';
import { origins } from '../classes';
import { MOVING, newSpark } from '../move';
import { at, safe } from '../reports';

const CLASS = /^(org\.apache\.spark\.sql\.)?SQLContext$/;

function sessionAt(analysis: Analysis, { cell, node }: Place): string {
  const project = projectOf(analysis);
  const spark = project.own.variables.global('spark');
  const { writes } = spark;
  const isHidden = cell
    .root!.findAll('identifier')
    .some(
      node =>
        node.text === 'spark' &&
        node.field === 'name' &&
        project.variableAt({ cell, node }) !== spark
    );
  // A new context replaces the one that `spark` had.
  const context = node.child('arguments')?.parts[0];
  const isNew =
    context &&
    origins(analysis, { cell, node: context }).some(
      ({ node }) => node.type === 'instance_expression'
    );
  const isDefined =
    analysis.origin !== null ||
    writes.some(
      write =>
        (write.cell.index - cell.index || write.use.start - node.start) < 0
    );
  return isDefined &&
    !isHidden &&
    !isNew &&
    writes.every(write => typeOfWrite(analysis, write) === 'session')
    ? 'spark'
    : 'org.apache.spark.sql.SparkSession.builder().getOrCreate()';
}

export const newSqlContext: Rule = {
  id: 'new-sql-context',
  summary: 'Scala code makes a `new SQLContext`.',
  why: "In Spark 4 the class is abstract. The constructor gave the running session's context, and so does the fix.",
  example: {
    kernel: 'sparkkernel',
    before: ['val sqlContext = new org.apache.spark.sql.SQLContext(sc)'],
    after: ['val sqlContext = spark.sqlContext']
  },
  triggers: { ...MOVING, words: ['SQLContext'] },
  *check(analysis) {
    for (const cell of newSpark(analysis) >= 4
      ? analysis.cellsWith('SQLContext')
      : []) {
      for (const node of cell.root?.findAll('instance_expression') ?? []) {
        if (CLASS.test(node.parts[0]?.text ?? '')) {
          yield safe(
            at({ cell, node }),
            "In Spark 4, `SQLContext` cannot be made with `new`. The fix takes the session's.",
            replace(
              cell,
              node,
              `${sessionAt(analysis, { cell, node })}.sqlContext`
            )
          );
        }
      }
    }
  }
};
