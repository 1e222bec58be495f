import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { isPlain, nextLink, standalone, takingFirst } from '../chains';
import { contextCalls, sessionOf } from '../contexts';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

const SCALA_OPERANDS = [
  'identifier',
  'call_expression',
  'field_expression',
  'parenthesized_expression'
];

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const use of contextCalls(analysis, 'parallelize', 'makeRDD')) {
    const { cell, node, link } = use;
    const [rows] = link.call?.arguments ?? [];
    const next = nextLink(link.whole);
    const isScala = cell.language === 'scala';
    const session = sessionOf(analysis, use);
    if (!isPlain(rows)) {
      continue;
    }
    const to = (range: Rewrite['node'], code: string): Rewrite[] =>
      dropsComment(range, rows, ...(next?.call?.argumentList.parts ?? []))
        ? []
        : [
            {
              cell,
              node: link.node,
              claims: node,
              message:
                'Spark Connect has no RDDs, so the frame is made straight from the rows.',
              differences: [
                `It has other partitions, which a sample or \`monotonically_increasing_id\` shows${isScala ? '' : ', and the types of all rows now count, where those of the first did'}.`
              ],
              edits: () => [replace(cell, range, code)]
            }
          ];
    const operand = SCALA_OPERANDS.includes(rows.type)
      ? rows.text
      : `(${rows.text})`;

    if (isScala && (next?.name === 'toDF' || next?.name === 'toDS')) {
      yield* to(link.whole, `${operand}.toSeq`);
    } else if (
      !isScala &&
      takingFirst(link.whole)?.name === 'createDataFrame'
    ) {
      yield* to(link.whole, standalone(rows));
    } else if (
      session &&
      next?.name === 'toDF' &&
      next.call &&
      !next.call.keywords.has('sampleRatio')
    ) {
      const parts = [rows, ...next.call.argumentList.parts].map(
        ({ text }) => text
      );
      yield* to(next.whole, `${session}.createDataFrame(${parts.join(', ')})`);
    }
  }
}

export const connectParallelize = rewritingRule(
  {
    id: 'connect-parallelize',
    summary:
      'The code makes a frame by way of an RDD, which Spark Connect lacks.',
    why: 'The fix makes the frame from the same rows. It is review, because the partitions differ.',
    example: {
      before: ['sc.parallelize([("cat", 4)]).toDF(["name", "legs"])'],
      after: ['spark.createDataFrame([("cat", 4)], ["name", "legs"])']
    },
    words: ['parallelize', 'makeRDD']
  },
  find
);
