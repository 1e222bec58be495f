import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { insert } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import type { Call } from '../../../../syntax/calls';
import { crosses, describeOldSpark, MOVING } from '../move';
import { at, review, silent } from '../reports';

const WORDS = ['inferSchema', 'inferschema'];
const INFERS = /inferSchema["']?\s*(?:[=,:]|->)\s*["']?true/i;

/** The reads of CSV that leave the type of a date column to Spark. */
export function inferringReads(analysis: Analysis): (Call & Place)[] {
  return analysis
    .cellsWith(...WORDS)
    .flatMap(cell => cell.calls('csv', 'load').map(call => ({ cell, ...call })))
    .filter(
      ({ cell, node: { text }, receiver, name }) =>
        INFERS.test(text) &&
        (name === 'csv' ||
          /["'](com\.databricks\.spark\.)?csv["']/.test(text)) &&
        !/preferDate|\bschema\s*[(=]/.test(text) &&
        receiver &&
        typeOf(analysis, { cell, node: receiver }) === 'reader'
    );
}

export const csvDates: Rule = {
  id: 'csv-dates',
  summary: 'Spark 2 inferred timestamps for the dates in a CSV file.',
  why: 'The new Spark infers dates. For code that is known to be for Spark 2, the fix turns that off.',
  example: {
    options: { fromSpark: '2.4' },
    before: ['spark.read.csv(path, inferSchema=True)'],
    after: [
      'spark.read.option("preferDate", "false").csv(path, inferSchema=True)'
    ]
  },
  triggers: { ...MOVING, words: WORDS },
  *check(analysis) {
    for (const read of crosses(analysis, 3) === 'yes'
      ? inferringReads(analysis)
      : []) {
      yield silent(
        review(
          at(read),
          `${describeOldSpark(analysis)} It read a column of dates as timestamps, and the new Spark reads dates. \`preferDate=false\` gives timestamps again; other types may still be inferred differently.`,
          insert(
            read.cell,
            read.nameNode.start,
            'option("preferDate", "false").'
          )
        )
      );
    }
  }
};
