import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { importAbove, insert, replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { freeName } from '../../../../semantic/names';
import { typeOf } from '../../../../semantic/types';
import { asCall } from '../../../../syntax/calls';
import { moduleName, origins, PANDAS_WORDS } from '../classes';
import { MOVING } from '../move';
import { at, manual, review } from '../reports';

const GONE = 'pandas 2 has no `append`.';

/** What goes before and after the appended value to make it one or more frames. */
function wrapping(
  analysis: Analysis,
  other: Place,
  pandas: string
): [string, string] | undefined {
  const isFrame = (place: Place): boolean =>
    typeOf(analysis, place) === 'pandas-frame';
  const isRow = (place: Place): boolean =>
    typeOf(analysis, place) === 'pandas-series' ||
    origins(analysis, place).every(
      ({ node }) =>
        node.type.startsWith('dictionary') || asCall(node)?.name === 'dict'
    );
  const { cell, node } = other;
  const items =
    node.type === 'list' ? node.parts.map(node => ({ cell, node })) : [];
  if (isFrame(other)) {
    return ['', ''];
  }
  if (isRow(other)) {
    return [`${pandas}.DataFrame([`, '])'];
  }
  if (items.length > 0 && items.every(isFrame)) {
    return ['*', ''];
  }
  return items.length > 0 && items.every(isRow)
    ? [`${pandas}.DataFrame(`, ')']
    : undefined;
}

export const frameAppend: Rule = {
  id: 'frame-append',
  summary: 'The code appends to a pandas frame.',
  why: 'pandas 2 removed `append`. The fix uses `concat`, where it can tell whether a frame or a row is added.',
  example: {
    before: [
      'import pandas as pd\ndf = pd.DataFrame()\ndf = df.append({"a": 1}, ignore_index=True)'
    ],
    after: [
      'import pandas as pd\ndf = pd.DataFrame()\ndf = pd.concat([df, pd.DataFrame([{"a": 1}])], ignore_index=True)'
    ]
  },
  triggers: { ...MOVING, words: PANDAS_WORDS },
  *check(analysis) {
    for (const call of analysis.calls('append')) {
      const { cell, node, receiver } = call;
      if (
        !receiver ||
        typeOf(analysis, { cell, node: receiver }) !== 'pandas-frame'
      ) {
        continue;
      }
      const [other, ...more] = call.arguments;
      const imported = moduleName(analysis, call, 'pandas');
      const pandas = imported ?? freeName(analysis, 'pd');
      const gap = { start: receiver.end, end: other?.start };
      const isPlain =
        other &&
        more.length === 0 &&
        !cell.source.slice(gap.start, gap.end).includes('#');
      const around =
        isPlain && wrapping(analysis, { cell, node: other }, pandas);
      yield around
        ? review(
            at(call),
            `${GONE} The fix uses \`concat\`, which may choose other dtypes, and does not sort the columns.`,
            ...(imported
              ? []
              : [importAbove(cell, node, `import pandas as ${pandas}`)]),
            insert(cell, node.start, `${pandas}.concat([`),
            replace(cell, gap, `, ${around[0]}`),
            insert(cell, other.end, `${around[1]}]`)
          )
        : manual(
            at(call),
            `${GONE} Use \`pd.concat([frame, other])\`, with \`pd.DataFrame([row])\` for a row.`
          );
    }
  }
};
