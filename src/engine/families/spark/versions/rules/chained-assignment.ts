import type { Analysis } from '../../../../core/analysis';
import type { Cell } from '../../../../core/cell';
import { insert, replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import type { Code } from '../../../../syntax/code';
import { wordSet } from '../../../../syntax/collections';
import { stringValue } from '../../../../syntax/literals';
import { isStatement } from '../../../../syntax/statements';
import type { SyntaxNode } from '../../../../syntax/tree';
import { removeKeyword } from '../arguments';
import { PANDAS_WORDS } from '../classes';
import { MOVING } from '../move';
import { at, manual, review, silent } from '../reports';

const PROBLEM =
  "In pandas 3, an assignment to rows of a frame's column changes nothing.";

const NO_COLUMNS = wordSet(
  'T at attrs axes columns iat iloc index ix loc values'
);

function mayChain({ source }: Code): boolean {
  return (
    /(?:["']\]|\.\w+)\[/.test(source) && /\]\s*[-+*/%&|^]*=(?!=)/.test(source)
  );
}

/** `frame.name = …` makes no column, but keeps any object on the frame. */
function isSetAsAttribute(analysis: Analysis, name: string): boolean {
  return analysis
    .members(name)
    .some(
      ({ node }) => node.field === 'left' && node.parent?.type === 'assignment'
    );
}

/** The frame and the quoted name in `frame["name"]` or `frame.name`. */
function asColumn(
  analysis: Analysis,
  cell: Cell,
  node: SyntaxNode | undefined
): { frame: SyntaxNode; name: string } | undefined {
  const [frame, column] = node?.parts ?? [];
  const name =
    node?.type === 'subscript'
      ? stringValue(column) !== undefined && column.text
      : node?.type === 'attribute' &&
        !NO_COLUMNS.has(column.text) &&
        !isSetAsAttribute(analysis, column.text) &&
        `"${column.text}"`;
  return name && typeOf(analysis, { cell, node: frame }) === 'pandas-frame'
    ? { frame, name }
    : undefined;
}

function* checkBrackets(analysis: Analysis): Iterable<Report> {
  const cells = analysis.cells.filter(
    ({ language, code }) => language === 'python' && code.memo(mayChain)
  );
  for (const cell of cells) {
    for (const assignment of cell.root?.findAll(
      'assignment',
      'augmented_assignment'
    ) ?? []) {
      const node = assignment.child('left');
      const [inner, rows, ...more] =
        node?.type === 'subscript' ? node.parts : [];
      const column = asColumn(analysis, cell, inner);
      if (!node || !column) {
        continue;
      }
      // `.loc` would take a slice for labels, and include its end.
      yield rows.type === 'slice' || more.length > 0 || node.text.includes('#')
        ? manual(
            at({ cell, node }),
            `${PROBLEM} Assign through \`.loc\` or \`.iloc\`.`
          )
        : review(
            at({ cell, node }),
            `${PROBLEM} The fix uses \`.loc\`, which takes a number for a label and never for a position.`,
            replace(
              cell,
              { start: column.frame.end, end: node.end },
              `.loc[${rows.text}, ${column.name}]`
            )
          );
    }
  }
}

function* checkInPlace(analysis: Analysis): Iterable<Report> {
  for (const cell of analysis.cellsWith('inplace')) {
    for (const call of cell.calls(
      'fillna',
      'replace',
      'interpolate',
      'ffill',
      'bfill'
    )) {
      const column =
        call.keywords.get('inplace')?.text === 'True' &&
        isStatement(call.node) &&
        asColumn(analysis, cell, call.receiver);
      if (column) {
        yield review(
          at({ cell, ...call }),
          'In pandas 3, `inplace=True` on a column leaves the frame as it was. The fix assigns the column; another name for it keeps the old values.',
          insert(
            cell,
            call.node.start,
            `${column.frame.text}[${column.name}] = `
          ),
          removeKeyword({ cell, ...call }, 'inplace')
        );
      }
    }
  }
}

export const chainedAssignment: Rule = {
  id: 'chained-assignment',
  summary:
    'The code assigns to `frame["column"][rows]`, or fills a column in place.',
  why: 'pandas 3 changes a copy, and only warns. The fix assigns to the frame itself.',
  example: {
    before: ['local = df.toPandas()\nlocal["n"][0] = 9'],
    after: ['local = df.toPandas()\nlocal.loc[0, "n"] = 9']
  },
  triggers: { ...MOVING, words: PANDAS_WORDS },
  check: analysis =>
    [...checkBrackets(analysis), ...checkInPlace(analysis)].map(silent)
};
