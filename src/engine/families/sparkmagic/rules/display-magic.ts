import type { Analysis } from '../../../core/analysis';
import { insert, replace, shownExpression } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { safeUnless, type Rule } from '../../../core/rule';
import { replaceLines } from '../../../core/statement-edits';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { isName } from '../../../syntax/magics';
import { removeHead } from '../magics/edits';
import { displacedDifference, rowCalls } from '../magics/fetch';
import { label, magicUses, type MagicUse } from '../magics/magic-uses';
import { tableDifferences } from '../magics/pandas-helper';
import { at, manual } from '../magics/reports';
import { readFetch } from '../magics/transfers';
import { merge } from '../namespaces/merge';
import {
  continuesFigure,
  headlessCalls,
  isPyplot,
  isShownAnyway
} from '../plotting';

const FRAME_EXPRESSIONS = [
  'identifier',
  'attribute',
  'call',
  'subscript',
  'parenthesized_expression',
  'call_expression',
  'field_expression'
];

function plotDifferences(
  analysis: Analysis,
  { cell, magic, range }: MagicUse
): string[] {
  const name = magic.arguments.trim();
  if (magic.name !== 'matplot') {
    return [];
  }
  return [
    ...(isPyplot(analysis, name) &&
    continuesFigure(analysis, cell, name) &&
    !(
      cell.root?.parts.length === 1 &&
      isShownAnyway(analysis, cell, range, name)
    )
      ? [
          'Jupyter shows and closes a figure under the cell that draws it, so what earlier cells drew will not be in this one.'
        ]
      : []),
    ...(analysis.memo(headlessCalls).length > 0
      ? ['No figure is shown while the notebook chooses the `agg` backend.']
      : [])
  ];
}

/** Undefined where the plain way to show the result is not clear. */
function showEdits(analysis: Analysis, use: MagicUse): CellEdit[] | undefined {
  const { cell, magic, range } = use;
  const isScala = analysis.language === 'scala';
  if (magic.name === 'pretty') {
    return [removeHead(use)];
  }
  if (magic.name === 'display') {
    const fetch = readFetch(magic);
    const last = isScala
      ? cell.root?.parts.at(-1)
      : shownExpression(cell.code)?.parts[0];
    const show = isScala
      ? `${rowCalls(analysis, fetch, -1)}.show()`
      : `${rowCalls(analysis, fetch)}.toPandas()`;
    return last &&
      FRAME_EXPRESSIONS.includes(last.type) &&
      !fetch.error &&
      !fetch.output
      ? [removeHead(use), insert(cell, last.end, show)]
      : undefined;
  }
  const name = magic.arguments.trim();
  if (!isName(name) || magic.isCell) {
    return undefined;
  }
  if (magic.name === 'matplot' && isPyplot(analysis, name)) {
    return [
      isShownAnyway(analysis, cell, range, name)
        ? replaceLines(cell, range, [], [])
        : replace(cell, range, `${name}.show()`)
    ];
  }
  const isLast =
    cell.source.slice(range.end).trim() === '' &&
    cell.root?.parts.at(-1)?.start === range.start;
  return [
    replace(
      cell,
      range,
      isLast ? name : `${isScala ? 'println' : 'display'}(${name})`
    )
  ];
}

export const displayMagic: Rule = {
  id: 'display-magic',
  summary: 'A magic shows a result that was on Spark.',
  why:
    '`%%pretty`, `%%display`, `%matplot`, `%table` and `%json` brought a result back from Livy to show it. The ' +
    'kernel can now show it directly. A `%matplot` of what earlier cells drew is review: Jupyter shows a figure under ' +
    'the cell that draws it, and then closes it.',
  example: {
    before: ['plt.plot([1, 2])\n%matplot plt'],
    after: ['plt.plot([1, 2])\nplt.show()']
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  *check(analysis) {
    for (const use of magicUses(analysis, 'show')) {
      const { cell } = use;
      if (cell.side === 'spark' && cell.language !== analysis.language) {
        continue;
      }
      const edits =
        cell.language === analysis.language
          ? showEdits(analysis, use)
          : undefined;
      yield edits
        ? {
            ...at(use),
            ...safeUnless(
              `${label(use)} needs sparkmagic. The kernel can show the result itself.`,
              [
                ...plotDifferences(analysis, use),
                ...(use.magic.name === 'display'
                  ? tableDifferences(analysis, use)
                  : []),
                ...displacedDifference(use)
              ]
            ),
            requires:
              analysis.origin?.dialect === 'kernel' &&
              cell.head.magics.length < 2
                ? []
                : merge(analysis).steps,
            step: { patch: () => ({ edits }) }
          }
        : manual(
            use,
            `${label(use)} needs sparkmagic. Remove it, and show the result with \`.show()\` or \`display(…)\`.`
          );
    }
  }
};
