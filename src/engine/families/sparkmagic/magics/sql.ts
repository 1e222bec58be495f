import type { Analysis } from '../../../core/analysis';
import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { PYTHON_ESCAPE } from '../../../syntax/literals';
import { readLeadingMagics } from '../../../syntax/magics';
import { isCommand, sqlTokens } from '../../../syntax/sql';
import {
  applyEdits,
  lineStart,
  skip,
  type TextEdit
} from '../../../syntax/text';
import { namespaces } from '../namespaces/namespaces';
import { asPandas, fetchDifferences, rowCalls } from './fetch';
import { declareGlobal, scopeObstacle } from './function-scope';
import type { MagicUse } from './magic-uses';
import { showsThroughHelper, tableDifferences } from './pandas-helper';
import { scalaFrameName } from './scala-frame-name';
import { DEFAULT_MAX_ROWS, readFetch, type Fetch } from './transfers';

const TRIPLE = '"""';

/** Why this query has no rewrite, if so. */
export function sqlObstacle(
  analysis: Analysis,
  use: MagicUse
): string | undefined {
  const { magic, body = '' } = use;
  const { error } = readFetch(magic);
  if (error) {
    return `This magic has no rewrite, because ${error}. Correct it, or call \`spark.sql\` yourself.`;
  }
  if (readLeadingMagics(body, 0).some(({ isCell }) => isCell)) {
    return 'This cell holds a second cell magic, which was sent to Spark as SQL. Split the cell there.';
  }
  return sqlTokens(body, 1).length === 0
    ? 'This cell has no SQL. Write the query, or delete the cell.'
    : scopeObstacle(analysis, use);
}

export function sqlDifferences(analysis: Analysis, use: MagicUse): string[] {
  const pasted = use.body?.includes(TRIPLE)
    ? [
        'sparkmagic pasted the query into code, where `"""` ended it; now the quotes reach Spark as SQL.'
      ]
    : [];
  return [
    ...fetchDifferences(use, readFetch(use.magic)),
    ...pasted,
    ...tableDifferences(analysis, use)
  ];
}

/** Whether local code may read the frame, which must then be the pandas frame that it was. */
export function keepsPandas(analysis: Analysis, use: MagicUse): boolean {
  return (
    analysis.language === 'python' &&
    readFetch(use.magic).output !== undefined &&
    Boolean(
      analysis.origin?.host ??
      namespaces(analysis).dynamic ??
      namespaces(analysis).readers.get(use)?.has('local')
    )
  );
}

/** The prefix and the edits that make `sql` the inside of a `"""` literal. */
function escape(
  sql: string,
  language: string | null
): { prefix: string; edits: TextEdit[] } {
  const edit = (start: number, length: number, text: string): TextEdit => ({
    start,
    end: start + length,
    text
  });
  if (language === 'scala') {
    const edits = [...sql.matchAll(/"{3,}/g)].map(({ 0: quotes, index }) =>
      edit(index, quotes.length, `""" + ${JSON.stringify(quotes)} + """`)
    );
    return { prefix: '', edits };
  }
  // Python processed the escapes that it knows. The others stayed, but now draw a warning.
  const escapes = [...sql.matchAll(PYTHON_ESCAPE)];
  const unknown = escapes.filter(match => match[1] === undefined);
  if (
    unknown.length > 0 &&
    unknown.length === escapes.length &&
    !sql.includes(TRIPLE)
  ) {
    return { prefix: 'r', edits: [] };
  }
  const quotes = [...sql.matchAll(/\\[^]|"{3,}/g)].filter(
    ([text]) => text[0] === '"'
  );
  const edits = [
    ...unknown.map(({ index }) => edit(index, 0, '\\')),
    ...quotes.map(({ 0: text, index }) =>
      edit(index, text.length, text.replaceAll('"', '\\"'))
    )
  ];
  return { prefix: '', edits: edits.sort((a, b) => a.start - b.start) };
}

function aroundPython(
  analysis: Analysis,
  use: MagicUse,
  fetch: Fetch
): [string, string] {
  const name = fetch.output?.text;
  const shows = !fetch.quiet && !isCommand(use.body ?? '');
  if (!name && isCommand(use.body ?? '')) {
    return ['', fetch.quiet ? ';' : ''];
  }
  if (!name && showsThroughHelper(analysis, use)) {
    return asPandas(analysis, fetch);
  }
  if (!name) {
    // A quiet query still ran, perhaps to fill a cache.
    return [
      '',
      rowCalls(analysis, fetch) + (shows ? '.toPandas()' : '.collect();')
    ];
  }
  if (keepsPandas(analysis, use)) {
    const [before, after] = asPandas(analysis, fetch);
    return [`${name} = ${before}`, shows ? `${after}\n${name}` : after];
  }
  const cap = fetch.maxRows === undefined ? DEFAULT_MAX_ROWS : -1;
  const rest = { ...fetch, fraction: undefined, maxRows: cap };
  const [before, after] = showsThroughHelper(analysis, use)
    ? asPandas(analysis, rest)
    : ['', `${rowCalls(analysis, rest)}.toPandas()`];
  return [
    `${name} = `,
    rowCalls(analysis, fetch, -1) + (shows ? `\n${before}${name}${after}` : '')
  ];
}

function aroundScala(
  analysis: Analysis,
  use: MagicUse,
  fetch: Fetch
): [string, string] {
  const rows = rowCalls(analysis, fetch, -1);
  const count =
    fetch.maxRows !== undefined && fetch.maxRows > 20 ? fetch.maxRows : '';
  const show =
    fetch.quiet || isCommand(use.body ?? '') ? '' : `.show(${count})`;
  if (!fetch.output) {
    const runs = isCommand(use.body ?? '')
      ? ''
      : `${rowCalls(analysis, fetch)}.collect().foreach(_ => ())`;
    return ['', show ? rows + show : runs];
  }
  const name = scalaFrameName(analysis, use, fetch.output.text);
  return [`val ${name} = `, rows + (show && `\n${name}${show}`)];
}

/** The edits that make a `%%sql` a call of `spark.sql`, around its text. */
export function rewriteSql(analysis: Analysis, use: MagicUse): CellEdit[] {
  const { cell, body = '', range } = use;
  const around = analysis.language === 'scala' ? aroundScala : aroundPython;
  const fetch = readFetch(use.magic);
  const [before, after] = around(analysis, use, fetch);

  const first = skip(body, 0, ' \t\r\n');
  const end = body.trimEnd().length;
  const ownLines =
    body.slice(first, end).includes('\n') || '"\\'.includes(body[end - 1]);
  const start = ownLines ? lineStart(body, first) : first;
  const sql = body.slice(start, end);
  const { prefix, edits } = escape(sql, analysis.language);
  const gap = ownLines ? '\n' : '';
  const opening = `${before}spark.sql(${prefix}"""${gap}`;
  const closing = `${gap}""")${after}`;

  if (use.call) {
    const ending =
      cell.source[skip(cell.source, range.end)] === ';'
        ? after.replace(/;$/, '')
        : after;
    const indent = cell.source.slice(
      lineStart(cell.source, range.start),
      range.start
    );
    return [
      ...declareGlobal(use, fetch.output ? [fetch.output.text] : []),
      replace(
        cell,
        range,
        `${opening}${applyEdits(sql, edits)}${gap}""")${ending.replace('\n', `\n${indent}`)}`
      )
    ];
  }
  const offset = cell.head.bodyStart + start;
  return [
    ...commentsAbove(analysis, use),
    replace(cell, { start: range.start, end: offset }, opening),
    ...edits.map(edit =>
      replace(
        cell,
        { start: offset + edit.start, end: offset + edit.end },
        edit.text
      )
    ),
    replace(
      cell,
      { start: cell.head.bodyStart + end, end: cell.source.length },
      closing
    )
  ];
}

/** Comments above the magic, which may be in SQL's style, in the style of the new code. */
function commentsAbove({ language }: Analysis, { cell }: MagicUse): CellEdit[] {
  const above = cell.source.slice(0, cell.head.magics[0].start);
  return [...above.matchAll(/(?<=^[ \t]*)(#|\/\/|--)/gm)].map(
    ({ 0: mark, index }) =>
      replace(
        cell,
        { start: index, end: index + mark.length },
        language === 'scala' ? '//' : '#'
      )
  );
}
