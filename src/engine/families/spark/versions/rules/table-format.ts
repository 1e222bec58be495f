import { insert } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { crosses, MOVING } from '../move';
import { review, silent } from '../reports';
import { spellings, sqlWith } from '../sql-text';

const CREATE =
  /^\s*(?:--.*\n\s*)*create\s+(?:external\s+)?table\s+(?:if\s+not\s+exists\s+)?[\w.`${}%]+/i;
const NAMES_FORMAT =
  /\b(?:using|stored\s+(?:as|by)|row\s+format)\b|^\s*like\b|[{%$]/i;

/** Where the list of columns at the start of the text ends, if it has one. */
function columnsEnd(text: string): number | undefined {
  if (!/^\s*\((?!\s*select\b)/i.test(text)) {
    return 0;
  }
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(
    /'[^']*'|"[^"]*"|--.*|[()]/g
  )) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0) {
      return index + 1;
    }
  }
  return undefined;
}

export const tableFormat: Rule = {
  id: 'table-format',
  summary: '`CREATE TABLE` names no format.',
  why: 'It used to make a Hive table of text files, and Spark 4 makes a Parquet table. The fix spells out the old format.',
  example: {
    before: ['%%sql\nCREATE TABLE pets (name STRING)'],
    after: ['%%sql\nCREATE TABLE pets (name STRING) STORED AS TEXTFILE']
  },
  triggers: { ...MOVING, words: spellings('create') },
  *check(analysis) {
    // Another catalog, such as Iceberg's, has a format of its own.
    const hasCatalog = analysis
      .cellsWith('catalog')
      .some(cell => cell.mentions('spark.sql.catalog.'));
    if (hasCatalog || crosses(analysis, 4) === 'no') {
      return;
    }
    for (const { cell, start, text } of sqlWith(analysis, 'create')) {
      const head = CREATE.exec(text)?.[0];
      const rest = text.slice(head?.length);
      const columns = columnsEnd(rest);
      const [clauses] = rest.slice(columns).split(/\bselect\b/i);
      if (
        head &&
        !/\.\S*\.\S*$/.test(head) &&
        columns !== undefined &&
        rest.trim() !== '' &&
        !NAMES_FORMAT.test(clauses)
      ) {
        const range = {
          start: start + head.length - head.trimStart().length,
          end: start + head.length
        };
        yield silent(
          review(
            { cell, range },
            'Without a format, this made a Hive table of text files, and Spark 4 makes a Parquet table. The fix keeps the old format. Skip it if your cluster had another default, or if Parquet will do.',
            insert(cell, range.end + columns, ' STORED AS TEXTFILE')
          )
        );
      }
    }
  }
};
