import type { Analysis } from '../../../core/analysis';
import { relatives } from '../../../core/runs';
import { callsIn } from '../../../syntax/cell-index';
import type { Code } from '../../../syntax/code';
import { stringValue } from '../../../syntax/literals';
import { sqlTokens } from '../../../syntax/sql';
import { tablesIn } from '../../../syntax/sql-tables';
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
interface TableUse {
  readonly views: string[];
  readonly tables: string[];
  usesCatalog: boolean;
}

function readSql(sql: string, found: TableUse): void {
  const opening = sqlTokens(sql, 6).map(({ text }) => text.toLowerCase());
  const [first, second] = opening;
  const temporary = opening.includes('temporary') || opening.includes('temp');
  found.usesCatalog ||=
    ['use', 'load', 'msck', 'insert', 'alter'].includes(first) ||
    (first === 'create' && !temporary) ||
    (first === 'show' &&
      ['databases', 'schemas', 'tables', 'partitions'].includes(second));

  for (const { kind, name, use } of tablesIn(sql)) {
    if (kind === 'view') {
      found.views.push(name);
    } else if (
      kind === 'table' &&
      use !== 'drop' &&
      !name.startsWith('global_temp.')
    ) {
      found.tables.push(name);
    }
  }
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
  const { links } = analysis.source;
  // Whichever of the notebooks in one kernel starts the session decides it for all.
  return [
    analysis,
    ...(links ? relatives(links) : []).map(path => analysis.linked(path))
  ].some(notebook => notebook.memo(findHiveUse));
}
