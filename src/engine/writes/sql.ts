import type { Analysis } from '../core/analysis';
import type { Place } from '../core/cell';
import { MAX_TEXTS, textsOf } from '../semantic/texts';
import { sqlTokens } from '../syntax/sql';

/** Statements that change nothing beyond the session. Any other may write. */
const HARMLESS =
  /^(\( )*(select|with|from|values|table|show|desc|describe|explain|set|reset|use|cache|uncache|clear|refresh|add|list|create (or replace )?(global )?temp(orary)?)( |$)/;

/** They can follow a harmless start, as in `WITH … INSERT`. */
const CHANGES =
  / (insert (into|overwrite)|merge into|delete from|update .* set) /;

export function sqlMayWrite(sql: string): boolean {
  return sqlTokens(sql)
    .map(({ kind, text }) => (kind === 'word' ? text.toLowerCase() : kind))
    .join(' ')
    .split(';')
    .map(statement => statement.trim())
    .some(
      statement =>
        statement !== '' &&
        (!HARMLESS.test(statement) || CHANGES.test(`${statement} `))
    );
}

/** True also where the start of the query cannot be read from the code. */
export function queryMayWrite(analysis: Analysis, query: Place): boolean {
  const texts = textsOf(analysis, query);
  return (
    texts.length >= MAX_TEXTS || texts.some(({ value }) => sqlMayWrite(value))
  );
}
