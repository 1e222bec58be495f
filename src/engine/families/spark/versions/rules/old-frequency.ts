import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { stringValue } from '../../../../syntax/literals';
import { calleeName, isPandas } from '../classes';
import { MOVING } from '../move';
import { at, review, safe } from '../reports';

const UNITS: Readonly<Record<string, string>> = {
  H: 'h',
  T: 'min',
  S: 's',
  L: 'ms',
  M: 'ME',
  Q: 'QE',
  Y: 'YE',
  A: 'YE'
};
const METHODS = ['resample', 'asfreq'];
const FUNCTIONS = ['date_range', 'Grouper'];

export const oldFrequency: Rule = {
  id: 'old-frequency',
  summary: 'A frequency has a name that pandas 3 has removed.',
  why: '`H`, `T`, `S` and `L` are now `h`, `min`, `s` and `ms`. The ends of months, quarters and years are `ME`, `QE` and `YE`.',
  example: {
    before: [
      'import pandas as pd\npd.date_range("2020", periods=3, freq="6H")'
    ],
    after: ['import pandas as pd\npd.date_range("2020", periods=3, freq="6h")']
  },
  triggers: { ...MOVING, words: [...METHODS, ...FUNCTIONS] },
  *check(analysis) {
    for (const call of analysis.calls(...METHODS, ...FUNCTIONS)) {
      const { cell, name, receiver, keywords } = call;
      const isMethod = METHODS.includes(name);
      const node =
        keywords.get('freq') ??
        keywords.get('rule') ??
        (isMethod ? call.arguments[0] : undefined);
      const unit = /^\d*([HTSLMQYA])$/.exec(stringValue(node) ?? '')?.[1];
      const isOfPandas = (): boolean =>
        isMethod
          ? receiver !== undefined &&
            isPandas(analysis, { cell, node: receiver })
          : calleeName(analysis, call) === `pandas.${name}`;
      if (!node || !unit || !isOfPandas()) {
        continue;
      }
      const message = `In pandas 3 the frequency \`${unit}\` is \`${UNITS[unit]}\`.`;
      const edit = replace(cell, node, node.text.replace(unit, UNITS[unit]));
      yield UNITS[unit].endsWith('E')
        ? review(
            at({ cell, node }),
            `${message} That name needs pandas 2.2, and an index of periods keeps the old one.`,
            edit
          )
        : safe(at({ cell, node }), message, edit);
    }
  }
};
