import type { Analysis } from '../../../../core/analysis';
import type { Report, Rule } from '../../../../core/rule';
import { typeOf } from '../../../../semantic/types';
import { stringValue } from '../../../../syntax/literals';
import { nextLink } from '../../connect/chains';
import { MOVING, newlyRefuses } from '../move';
import { at, manual } from '../reports';
import { spellings, sqlWith } from '../sql-text';

function* checkUdfs(analysis: Analysis): Iterable<Report> {
  for (const call of analysis.language === 'scala' &&
  newlyRefuses(analysis, 3, 'allowUntypedScalaUDF')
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
}

const TAKES_PATH = /^(load|save|csv|json|orc|parquet|text)$/;

function* checkPaths(analysis: Analysis): Iterable<Report> {
  if (!newlyRefuses(analysis, 3.1, 'pathOptionBehavior')) {
    return;
  }
  const options = analysis
    .cellsWith('option')
    .filter(cell => cell.mentions('("path"', "('path'"))
    .flatMap(cell => cell.calls('option').map(call => ({ cell, ...call })));
  for (const option of options) {
    let link = nextLink(option.node);
    while (link && !TAKES_PATH.test(link.name)) {
      link = nextLink(link.whole);
    }
    if (
      link?.call?.arguments.length &&
      stringValue(option.arguments[0]) === 'path' &&
      ['reader', 'writer'].includes(typeOf(analysis, option) ?? '')
    ) {
      yield manual(
        at(option),
        `Since Spark 3.1 it is an error to give a path both as an option and to \`${link.name}\`. Keep the one that you mean.`
      );
    }
  }
}

const SQL = [
  {
    word: 'count',
    pattern: /\bcount\(\s*\w+\.\*\s*\)/gi,
    since: 3.2,
    setting: 'allowStarWithSingleTableIdentifierInCount',
    advice:
      'It counted the rows without any null: list the columns, or use `count(*)`.'
  },
  ...['date_add', 'date_sub'].map(word => ({
    word,
    pattern: new RegExp(`\\b${word}\\([^(),]+,\\s*-?\\d+\\.\\d+\\s*\\)`, 'gi'),
    since: 3,
    setting: undefined,
    advice: 'The fraction was cut off: write a whole number of days.'
  }))
];

function* checkSql(analysis: Analysis): Iterable<Report> {
  for (const { word, pattern, since, setting, advice } of SQL) {
    const isUsed =
      newlyRefuses(analysis, since, setting) &&
      analysis
        .cellsWith(...spellings(word))
        .some(({ source }) => source.search(pattern) >= 0);
    for (const { cell, start, text } of isUsed ? sqlWith(analysis, word) : []) {
      for (const { 0: found, index } of text.matchAll(pattern)) {
        const range = {
          start: start + index,
          end: start + index + found.length
        };
        yield manual(
          { cell, range },
          `Since Spark ${since}, \`${found}\` is an error. ${advice}`
        );
      }
    }
  }
}

export const refusedCall: Rule = {
  id: 'refused-call',
  summary: 'Spark now refuses this form of call.',
  why: "Scala's `udf(function, dataType)`, a path that is given twice, and SQL's `count(t.*)` and `date_add` by a fraction raise errors. What they should become depends on what was meant.",
  example: { before: ['%%sql\nSELECT count(t.*) FROM pets t'] },
  triggers: {
    ...MOVING,
    words: ['udf', 'option', ...SQL.flatMap(({ word }) => spellings(word))]
  },
  check: analysis =>
    [checkUdfs, checkPaths, checkSql].flatMap(check => [...check(analysis)])
};
