import type { Rule } from '../../../../core/rule';
import { MOVING } from '../move';
import { at, manual } from '../reports';
import { sqlWith } from '../sql-text';

export const refusedCall: Rule = {
  id: 'refused-call',
  summary: 'Spark now refuses this form of `udf` or `count`.',
  why: "Scala's `udf(function, dataType)` and SQL's `count(t.*)` raise errors. What they should become depends on the nulls in the data.",
  example: { before: ['%%sql\nSELECT count(t.*) FROM pets t'] },
  triggers: { ...MOVING, words: ['udf', 'count', 'COUNT'] },
  *check(analysis) {
    for (const call of analysis.language === 'scala'
      ? analysis.calls('udf')
      : []) {
      const [body, type] = call.arguments;
      if (type && !/\bUDF\d/.test(body.text) && /=>| _$/.test(body.text)) {
        yield manual(
          at(call),
          'Since Spark 3, `udf` takes no data type beside a Scala function. Remove it, and let the function return a case class where it returned a `Row`.'
        );
      }
    }
    const isUsed = analysis
      .cellsWith('count', 'COUNT')
      .some(cell => cell.mentions('.*'));
    for (const { cell, start, text } of isUsed
      ? sqlWith(analysis, 'count')
      : []) {
      for (const { 0: found, index } of text.matchAll(
        /\bcount\(\s*\w+\.\*\s*\)/gi
      )) {
        const range = {
          start: start + index,
          end: start + index + found.length
        };
        yield manual(
          { cell, range },
          `Since Spark 3.2, \`${found}\` is an error. It counted the rows without any null: list the columns, or use \`count(*)\`.`
        );
      }
    }
  }
};
