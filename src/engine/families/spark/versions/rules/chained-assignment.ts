import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import { stringValue } from '../../../../syntax/literals';
import { PANDAS_WORDS } from '../classes';
import { MOVING } from '../move';
import { at, manual, review, silent } from '../reports';

const PROBLEM =
  'In pandas 3, an assignment through two pairs of brackets changes nothing.';

export const chainedAssignment: Rule = {
  id: 'chained-assignment',
  summary: 'The code assigns to `frame["column"][rows]`.',
  why: 'pandas 3 changes a copy, and only warns. The fix assigns through `.loc`.',
  example: {
    before: ['local = df.toPandas()\nlocal["n"][0] = 9'],
    after: ['local = df.toPandas()\nlocal.loc[0, "n"] = 9']
  },
  triggers: { ...MOVING, words: PANDAS_WORDS },
  *check(analysis) {
    const cells = analysis.cells.filter(
      cell => cell.language === 'python' && cell.mentions('"][', "'][")
    );
    for (const cell of cells) {
      for (const assignment of cell.root?.findAll(
        'assignment',
        'augmented_assignment'
      ) ?? []) {
        const node = assignment.child('left');
        const [inner, rows, ...more] =
          node?.type === 'subscript' ? node.parts : [];
        const [frame, column] = inner?.type === 'subscript' ? inner.parts : [];
        if (
          !node ||
          stringValue(column) === undefined ||
          typeOf(analysis, { cell, node: frame }) !== 'pandas-frame'
        ) {
          continue;
        }
        // `.loc` would take a slice for labels, and include its end.
        yield silent(
          rows.type === 'slice' || more.length > 0 || node.text.includes('#')
            ? manual(
                at({ cell, node }),
                `${PROBLEM} Assign through \`.loc\` or \`.iloc\`.`
              )
            : review(
                at({ cell, node }),
                `${PROBLEM} The fix uses \`.loc\`, which takes a number for a label and never for a position.`,
                replace(
                  cell,
                  { start: frame.end, end: node.end },
                  `.loc[${rows.text}, ${column.text}]`
                )
              )
        );
      }
    }
  }
};
