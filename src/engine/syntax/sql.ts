import { lineEnd, type Range } from './text';

/** Statements that return no rows worth showing. */
const COMMANDS = new Set([
  'add',
  'alter',
  'analyze',
  'cache',
  'clear',
  'create',
  'delete',
  'drop',
  'grant',
  'insert',
  'load',
  'merge',
  'msck',
  'refresh',
  'repair',
  'replace',
  'reset',
  'revoke',
  'truncate',
  'uncache',
  'update',
  'use'
]);

function endOf(sql: string, closer: string, from: number): number {
  for (let offset = from; offset < sql.length; offset++) {
    if (sql.startsWith(closer, offset)) {
      return offset + closer.length;
    }
    if (sql[offset] === '\\' && `'"`.includes(closer)) {
      offset++;
    }
  }
  return sql.length;
}

export interface SqlToken extends Range {
  /** A `name` stood in backticks. A `word` may be a sign. */
  readonly kind: 'word' | 'name' | 'string';
  /** Without its quotes. */
  readonly text: string;
}

/** `${name}` and `{name}` stand for text that is filled in later, and so are part of a word. */
const WORD = /(?:\p{XID_Continue}|\$?\{[^{}\n]*\})+|[^]/uy;

/** The words, strings and punctuation of Spark SQL, without comments. */
export function sqlTokens(sql: string, limit = Infinity): SqlToken[] {
  const tokens: SqlToken[] = [];
  for (
    let start = 0, end;
    start < sql.length && tokens.length < limit;
    start = end
  ) {
    const character = sql[start];
    if (character.trim() === '') {
      end = start + 1;
    } else if (sql.startsWith('--', start)) {
      end = lineEnd(sql, start);
    } else if (sql.startsWith('/*', start)) {
      end = endOf(sql, '*/', start + 2);
    } else if ('\'"`'.includes(character)) {
      end = endOf(sql, character, start + 1);
      const kind = character === '`' ? 'name' : 'string';
      tokens.push({ kind, text: sql.slice(start + 1, end - 1), start, end });
    } else {
      WORD.lastIndex = start;
      WORD.test(sql);
      end = WORD.lastIndex;
      tokens.push({ kind: 'word', text: sql.slice(start, end), start, end });
    }
  }
  return tokens;
}

/** Whether it is DDL or DML. */
export function isCommand(sql: string): boolean {
  return COMMANDS.has(sqlTokens(sql, 1)[0]?.text.toLowerCase());
}
