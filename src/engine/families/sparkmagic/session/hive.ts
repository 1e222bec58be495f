import type { Analysis } from '../../../core/analysis';
import { callsIn } from '../../../syntax/cell-index';
import type { Code } from '../../../syntax/code';
import { stringValue } from '../../../syntax/literals';
import { isName } from '../../../syntax/magics';
import { sqlTokens } from '../../../syntax/sql';
import { readTemplate } from '../../../syntax/template';
import { magicUses } from '../magics/magic-uses';

const VIEW_CALLS = [
  'createOrReplaceTempView',
  'createTempView',
  'registerTempTable',
  'registerDataFrameAsTable'
];
const CATALOG_CALLS = [
  'HiveContext',
  'saveAsTable',
  'insertInto',
  'writeTo',
  'listDatabases',
  'setCurrentDatabase'
];
const FILE_FORMATS = [
  'parquet',
  'csv',
  'json',
  'orc',
  'text',
  'delta',
  'avro',
  'global_temp'
];
/** Functions with a `FROM` among their arguments. */
const FROM_FUNCTIONS = ['extract', 'substring', 'trim', 'overlay'];

interface TableUse {
  readonly views: string[];
  readonly tables: string[];
  usesCatalog: boolean;
}

function readSql(sql: string, found: TableUse): void {
  const tokens = sqlTokens(sql);
  const [first, second] = tokens;
  const opening = tokens.slice(0, 6);
  const temporary = opening.includes('temporary') || opening.includes('temp');
  found.usesCatalog ||=
    ['use', 'load', 'msck', 'insert', 'alter'].includes(first) ||
    (first === 'create' && !temporary) ||
    (first === 'show' &&
      ['databases', 'schemas', 'tables', 'partitions'].includes(second));

  const calls: string[] = [];
  tokens.forEach((token, index) => {
    const [next, afterNext] = [tokens[index + 1] ?? '', tokens[index + 2]];
    if (token === '(') {
      calls.push(tokens[index - 1]);
    } else if (token === ')') {
      calls.pop();
    } else if (
      token === 'view' ||
      (token === 'table' && (temporary || first === 'cache'))
    ) {
      found.views.push(next);
    } else if (next === 'as' && afterNext === '(') {
      found.views.push(token);
    } else if (
      (token === 'from' || token === 'join') &&
      tokens[index - 1] !== 'distinct'
    ) {
      const isFile = afterNext === '.' && FILE_FORMATS.includes(next);
      if (
        isName(next) &&
        next !== 'values' &&
        afterNext !== '(' &&
        !isFile &&
        !FROM_FUNCTIONS.includes(calls.at(-1) ?? '')
      ) {
        found.tables.push(next);
      }
    }
  });
}

function tableUse(code: Code): TableUse {
  const found: TableUse = { views: [], tables: [], usesCatalog: false };
  const names = ['sql', 'table', ...VIEW_CALLS, ...CATALOG_CALLS];
  const calls = ['sql(', 'table(', ...names.slice(2)].some(text =>
    code.source.includes(text)
  )
    ? callsIn(code, names)
    : [];
  for (const call of calls) {
    const last = call.arguments.at(-1);
    const name = stringValue(last)?.toLowerCase();
    if (CATALOG_CALLS.includes(call.name)) {
      found.usesCatalog = true;
    } else if (call.name === 'sql') {
      const [query] = call.arguments;
      const text =
        code.language === 'python'
          ? readTemplate(query)?.text
          : stringValue(query?.findAll('string')[0]);
      readSql(text ?? '', found);
    } else if (name) {
      found[call.name === 'table' ? 'tables' : 'views'].push(name);
    }
  }
  return found;
}

function findHiveUse(analysis: Analysis): boolean {
  const inMagics: TableUse = { views: [], tables: [], usesCatalog: false };
  for (const { body = '' } of magicUses(analysis, 'sql')) {
    readSql(body, inMagics);
  }
  const uses = [
    inMagics,
    ...analysis.cells.map(cell => cell.code.memo(tableUse))
  ];
  const views = new Set(uses.flatMap(use => use.views));
  return uses.some(
    use =>
      use.usesCatalog ||
      use.tables.some(name => !views.has(name) && !name.startsWith('__hole'))
  );
}

/** Whether the notebook writes to the metastore, or reads a table that it does not make itself. */
export function reliesOnHive(analysis: Analysis): boolean {
  return analysis.memo(findHiveUse);
}
