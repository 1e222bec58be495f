import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { insert, replace } from '../../../../core/edits';
import type { CellEdit } from '../../../../core/patch';
import type { Rule } from '../../../../core/rule';
import { projectOf } from '../../../../semantic/project';
import { typeOf } from '../../../../semantic/types';
import { asCall } from '../../../../syntax/calls';
import { assignedName } from '../../../../syntax/statements';
import { MOVING } from '../move';
import { at, manual, review } from '../reports';

const GONE = "Scala's `accumulator` is gone since Spark 3.";

const ZEROS = [
  { zero: /^0[lL]?$/, method: 'longAccumulator', type: 'Long' },
  { zero: /^0(\.0+[dD]?|[dD])$/, method: 'doubleAccumulator', type: 'Double' }
];

/** Turns each `name += value` into `name.add(value)`. */
function additions(analysis: Analysis, name: Place): CellEdit[] {
  return projectOf(analysis)
    .variableAt(name)
    .readersOf(name)
    .flatMap(({ cell, use: { node } }) => {
      const [left, operator, right] = node?.parent?.parts ?? [];
      if (!node || left !== node || operator?.text !== '+=' || !right) {
        return [];
      }
      // The grammar knows no precedence, and reads `a += b * c` as `(a += b) * c`.
      let whole = node.parent!;
      while (
        whole.parent?.type === 'infix_expression' &&
        whole.field === 'left'
      ) {
        whole = whole.parent;
      }
      return [
        replace(cell, { start: node.end, end: right.start }, '.add('),
        insert(cell, whole.end, ')')
      ];
    });
}

export const oldAccumulator: Rule = {
  id: 'old-accumulator',
  summary: 'Scala code calls `sc.accumulator`.',
  why: 'It is gone since Spark 3. One that starts at zero becomes a `longAccumulator` or a `doubleAccumulator`, and its `+=` becomes `add`. Python still has it.',
  example: {
    kernel: 'sparkkernel',
    before: [
      'val seen = sc.accumulator(0L, "rows")\nrdd.foreach(_ => seen += 1)'
    ],
    after: [
      'val seen = sc.longAccumulator("rows")\nrdd.foreach(_ => seen.add(1))'
    ]
  },
  triggers: { ...MOVING, words: ['accumulator'] },
  *check(analysis) {
    for (const member of analysis.members('accumulator')) {
      const { cell, receiver } = member;
      if (
        cell.language !== 'scala' ||
        typeOf(analysis, { cell, node: receiver }) !== 'context'
      ) {
        continue;
      }
      // With a type, as in `accumulator[Long](0)`, it is no plain call.
      const plain = asCall(member.node.parent);
      const call = { ...member, ...plain };
      const [start, label] = plain?.arguments ?? [];
      const name = assignedName(call.node);
      const kind = ZEROS.find(({ zero }) => zero.test(start?.text));
      yield name && kind
        ? review(
            at(call),
            `${GONE} The fix uses \`${kind.method}\`, whose \`value\` is a Java ${kind.type}.`,
            replace(
              cell,
              at(call).range,
              kind.method + (label ? `(${label.text})` : '')
            ),
            ...additions(analysis, { cell, node: name })
          )
        : manual(
            at(call),
            `${GONE} Use \`longAccumulator\`, \`doubleAccumulator\` or an \`AccumulatorV2\`.`
          );
    }
  }
};
