/** The tables, views and files that Spark SQL names. */
import { wordSet } from './collections';
import { sqlTokens, type SqlToken } from './sql';
import type { Range } from './text';

export interface SqlReference extends Range {
  /** A `view` is a temporary one, and a `format` is what follows `USING`. */
  readonly kind: 'table' | 'view' | 'database' | 'path' | 'format';
  /** In lower case, but for a path. */
  readonly name: string;
  readonly use: 'read' | 'write' | 'create' | 'drop';
}

/** Functions with a `FROM` among their arguments. */
const FROM_FUNCTIONS = wordSet('extract substring trim overlay');
const FILE_FORMATS = wordSet('parquet csv json orc text delta avro hudi');
/** What may stand where a table's name or alias could. */
const KEYWORDS =
  wordSet(`anti cluster cross distribute except extended formatted full group having
  inner intersect join lateral left limit natural on order outer pivot right select semi sort table
  tablesample union using values where window`);

class Reader {
  readonly found: SqlReference[] = [];

  constructor(private readonly _tokens: readonly SqlToken[]) {
    this._words = _tokens.map(({ kind, text }) =>
      kind === 'word' ? text.toLowerCase() : ''
    );
  }

  /** Reads the statement from `start` up to `end`. */
  read(start: number, end: number): void {
    const words = this._words;
    const verb = words[start];
    const opening = words.slice(start, start + 5);
    const isTemporary =
      opening.includes('temporary') || opening.includes('temp');
    const subqueries = new Set<string>();
    const functions: string[] = [];
    const first = this.found.length;

    if (verb === 'use') {
      this._name(
        this._skip(start + 1, 'database schema namespace'),
        'database',
        'read'
      );
    } else if (verb === 'describe' || verb === 'desc') {
      this._name(
        this._skip(start + 1, 'table extended formatted detail history'),
        'table',
        'read'
      );
    } else if (verb === 'update' || verb === 'optimize' || verb === 'vacuum') {
      this._name(start + 1, 'table', 'write');
    }
    for (let at = start; at < end; at++) {
      const [previous, word, next] = [words[at - 1], words[at], words[at + 1]];
      const isOpening =
        at < start + 6 &&
        functions.length === 0 &&
        !words.slice(start, at).includes('select');
      if (word === '(') {
        functions.push(previous);
      } else if (word === ')') {
        functions.pop();
      } else if (
        next === 'as' &&
        words[at + 2] === '(' &&
        ['with', ',', 'recursive'].includes(previous)
      ) {
        subqueries.add(this._tokens[at].text.toLowerCase());
      } else if (
        word === 'into' ||
        (word === 'overwrite' && previous === 'insert')
      ) {
        this._target(at + 1);
      } else if (word === 'from' && verb === 'show') {
        this._name(
          at + 1,
          words[start + 1] === 'columns' ? 'table' : 'database',
          'read'
        );
      } else if (word === 'from' || word === 'join') {
        if (
          previous !== 'distinct' &&
          !FROM_FUNCTIONS.has(functions.at(-1) ?? '')
        ) {
          this._sources(at + 1, previous === 'delete' ? 'write' : 'read');
        }
      } else if (word === 'using' && verb === 'merge') {
        this._name(at + 1, 'table', 'read');
      } else if (word === 'using' && verb === 'create') {
        this._name(at + 1, 'format', 'read');
      } else if (
        word === 'location' ||
        word === 'inpath' ||
        (word === 'path' && functions.at(-1) === 'options')
      ) {
        const fills =
          verb === 'create' && words.slice(at, end).includes('select');
        this._path(this._skip(at + 1, '='), fills ? 'write' : 'read');
      } else if (
        isOpening &&
        !['into', 'overwrite', 'describe', 'desc', 'lateral'].includes(previous)
      ) {
        this._subject(verb, at, isTemporary);
      }
    }
    const own = this.found.splice(first);
    this.found.push(
      ...own.filter(
        ({ kind, name }) => kind !== 'table' || !subqueries.has(name)
      )
    );
  }

  /** What a statement such as `DROP TABLE name` acts on. */
  private _subject(verb: string, at: number, isTemporary: boolean): void {
    const word = this._words[at];
    const name = this._skip(at + 1, 'if not exists');
    const use =
      verb === 'create' || verb === 'replace'
        ? 'create'
        : verb === 'drop'
          ? 'drop'
          : ['alter', 'truncate', 'msck', 'repair'].includes(verb)
            ? 'write'
            : 'read';
    if (word === 'database' || word === 'schema') {
      if (use !== 'read') {
        this._name(name, 'database', use);
      }
    } else if (
      word === 'table' ||
      word === 'view' ||
      (word === 'partitions' && verb === 'show')
    ) {
      const caches =
        verb === 'cache' && ['as', 'select'].includes(this._words[name + 1]);
      this._name(
        name,
        isTemporary || caches ? 'view' : 'table',
        caches ? 'create' : use
      );
    }
  }

  private _target(at: number): void {
    const name = this._skip(at, 'table local');
    if (this._words[name] === 'directory') {
      this._path(name + 1, 'write');
    } else if (this._words[name + 1] !== 'buckets') {
      this._name(name, 'table', 'write');
    }
  }

  /** `a x, b AS y`. */
  private _sources(start: number, use: SqlReference['use']): void {
    for (let at = start; ; at++) {
      const isFunction = this._words[at + 1] === '(';
      const end = isFunction ? at : this._name(at, 'table', use);
      if (end === at) {
        return;
      }
      at = this._skip(end, 'as');
      at += this._isName(at) ? 1 : 0;
      if (this._words[at] !== ',') {
        return;
      }
    }
  }

  private _isName(at: number): boolean {
    const token = this._tokens.at(at);
    return (
      token?.kind === 'name' ||
      (token?.kind === 'word' &&
        /[\p{XID_Continue}}]$/u.test(token.text) &&
        !KEYWORDS.has(this._words[at]))
    );
  }

  /** Takes the dotted name at `start`, if there is one, and gives the place after it. */
  private _name(
    start: number,
    kind: SqlReference['kind'],
    use: SqlReference['use']
  ): number {
    if (!this._isName(start)) {
      return start;
    }
    let end = start + 1;
    while (this._words[end] === '.' && end + 1 < this._tokens.length) {
      end += 2;
    }
    const tokens = this._tokens.slice(start, end);
    const last = tokens[tokens.length - 1];
    if (
      tokens.length === 3 &&
      last.kind === 'name' &&
      FILE_FORMATS.has(this._words[start])
    ) {
      this.found.push({ ...last, kind: 'path', name: last.text, use });
      this.found.push({
        ...tokens[0],
        kind: 'format',
        name: this._words[start],
        use: 'read'
      });
    } else {
      // What is filled in later keeps its case.
      const name = tokens
        .map(({ text }) => (text.includes('{') ? text : text.toLowerCase()))
        .join('');
      this.found.push({
        kind,
        name,
        use,
        start: tokens[0].start,
        end: last.end
      });
    }
    return end;
  }

  private _path(at: number, use: SqlReference['use']): void {
    const token = this._tokens.at(at);
    if (token?.kind === 'string') {
      this.found.push({ ...token, kind: 'path', name: token.text, use });
    }
  }

  private _skip(start: number, words: string): number {
    let at = start;
    while (words.split(' ').includes(this._words[at])) {
      at++;
    }
    return at;
  }

  private readonly _words: readonly string[];
}

/** In order. The names that a `WITH` defines are left out. */
export function tablesIn(sql: string): SqlReference[] {
  const tokens = sqlTokens(sql);
  const reader = new Reader(tokens);
  let start = 0;
  tokens.forEach(({ kind, text }, at) => {
    if ((kind === 'word' && text === ';') || at === tokens.length - 1) {
      reader.read(start, at + 1);
      start = at + 1;
    }
  });
  return reader.found;
}
