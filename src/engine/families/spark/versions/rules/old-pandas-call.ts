import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { insert, replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import { asCall, asMember, type Call } from '../../../../syntax/calls';
import { stringValue } from '../../../../syntax/literals';
import { addKeyword, removeKeyword } from '../arguments';
import { isPandas, origins, PANDAS_WORDS } from '../classes';
import { MOVING } from '../move';
import { at, review, safe, silent } from '../reports';

type Method = Call & Place & { owner: Place };
type Check = (analysis: Analysis, call: Method) => Report | false | undefined;

const FILLS = new Map([
  ['ffill', 'ffill'],
  ['pad', 'ffill'],
  ['bfill', 'bfill'],
  ['backfill', 'bfill']
]);

const axisByPosition: Check = (analysis, call) => {
  const [labels, axis, ...more] = call.arguments;
  if (!['0', '1'].includes(axis?.text) || more.length > 0) {
    return undefined;
  }
  const message = 'pandas 2 takes the axis only by name.';
  const edit = insert(call.cell, axis.start, 'axis=');
  if (isPandas(analysis, call.owner)) {
    return safe(at(call), message, edit);
  }
  return (
    ['string', 'list'].includes(labels.type) &&
    !typeOf(analysis, call.owner) &&
    review(
      at(call),
      `${message} Skip the fix if this is no pandas frame.`,
      edit
    )
  );
};

const fillMethod: Check = (analysis, call) => {
  const method = FILLS.get(stringValue(call.keywords.get('method')) ?? '');
  return (
    method !== undefined &&
    call.arguments.length === 0 &&
    !call.keywords.has('value') &&
    isPandas(analysis, call.owner) &&
    safe(
      at(call),
      `pandas 3 has no \`fillna(method=…)\`. It is now \`${method}\`.`,
      replace(call.cell, call.nameNode, method),
      removeKeyword(call, 'method')
    )
  );
};

const patternReplace: Check = (analysis, call) => {
  const text = asMember(call.receiver);
  const pattern = stringValue(call.arguments[0]) ?? '';
  // One character was always taken as it is.
  return (
    text?.name === 'str' &&
    pattern.length > 1 &&
    /[\\^$.|?*+()[{]/.test(pattern) &&
    !call.keywords.has('regex') &&
    isPandas(analysis, { cell: call.cell, node: text.receiver }) &&
    silent(
      review(
        at(call),
        'Before pandas 2 this text was a regular expression, and now it is taken as it is. The fix adds `regex=True`; skip it if the code ran on pandas 2.',
        addKeyword(call, 'regex=True')
      )
    )
  );
};

/** Whether the frame is cut down to columns of the author's choice. */
function isSelection(analysis: Analysis, frame: Place): boolean {
  return origins(analysis, frame).some(
    ({ node }) =>
      (node.type === 'subscript' && node.parts[1]?.type === 'list') ||
      asCall(node)?.name === 'select_dtypes'
  );
}

const textColumns: Check = (analysis, call) => {
  const { cell, name, owner } = call;
  const grouped = asCall(call.receiver)?.receiver;
  const frame = name === 'corr' || !grouped ? owner : { cell, node: grouped };
  return (
    !call.keywords.has('numeric_only') &&
    call.arguments.length === 0 &&
    typeOf(analysis, owner) ===
      (name === 'corr' ? 'pandas-frame' : 'pandas-grouped') &&
    !isSelection(analysis, frame) &&
    silent(
      review(
        at(call),
        `\`${name}\` used to leave out columns of text, and since pandas 2 it fails on them. The fix adds \`numeric_only=True\`, which also leaves out dates and decimals.`,
        addKeyword(call, 'numeric_only=True')
      )
    )
  );
};

const CHECKS: Readonly<Record<string, Check>> = {
  drop: axisByPosition,
  fillna: fillMethod,
  replace: patternReplace,
  corr: textColumns,
  mean: textColumns,
  median: textColumns,
  std: textColumns
};

export const oldPandasCall: Rule = {
  id: 'old-pandas-call',
  summary: 'pandas now reads the arguments of this call differently.',
  why: 'It covers `drop("a", 1)`, `fillna(method=…)`, `str.replace` with a pattern, and `corr` or a mean by group over a whole frame.',
  example: {
    before: ['df.toPandas().drop("id", 1)'],
    after: ['df.toPandas().drop("id", axis=1)']
  },
  triggers: { ...MOVING, words: PANDAS_WORDS },
  *check(analysis) {
    for (const call of analysis.calls(...Object.keys(CHECKS))) {
      const { cell, receiver: node, name } = call;
      const report =
        node &&
        cell.language === 'python' &&
        CHECKS[name](analysis, { ...call, owner: { cell, node } });
      if (report) {
        yield report;
      }
    }
  }
};
