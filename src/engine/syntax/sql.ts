import { nameEnd } from './magics';
import { lineEnd } from './text';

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

/** The words and punctuation of Spark SQL, in lower case, without comments. A string is one `'`. */
export function sqlTokens(sql: string, limit = Infinity): string[] {
  const tokens: string[] = [];
  for (
    let offset = 0, end;
    offset < sql.length && tokens.length < limit;
    offset = end
  ) {
    const character = sql[offset];
    if (sql.startsWith('--', offset)) {
      end = lineEnd(sql, offset);
    } else if (sql.startsWith('/*', offset)) {
      end = endOf(sql, '*/', offset + 2);
    } else if ('\'"`'.includes(character)) {
      end = endOf(sql, character, offset + 1);
      tokens.push(
        character === '`' ? sql.slice(offset + 1, end - 1).toLowerCase() : "'"
      );
    } else {
      end = Math.max(nameEnd(sql, offset), offset + 1);
      if (character.trim() !== '') {
        tokens.push(sql.slice(offset, end).toLowerCase());
      }
    }
  }
  return tokens;
}

/** Whether it is DDL or DML. */
export function isCommand(sql: string): boolean {
  return COMMANDS.has(sqlTokens(sql, 1)[0]);
}
