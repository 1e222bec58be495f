/** pandas cells on a local dataset's folder. They need neither Spark nor our magics. */
import { pythonString as quote } from '../literals';
import { CATALOG_VARIABLE, type Draft } from './draft';
import { arrowPartitions, layoutCheck } from './folder';
import { chain, list, SHOWN_ROWS } from './layout';
import {
  conditionsOf,
  outputName,
  rowsNeeded,
  type Column,
  type Condition,
  type ReadOptions
} from './read-options';
import { checkedValue, kindOf, pythonBoolean } from './values';

function locate(draft: Draft, folder: string): string {
  const catalog = `${draft.import('os')}.environ["${CATALOG_VARIABLE}"]`;
  return `${folder} = ${draft.import('pathlib.Path')}(${catalog}, ${quote(draft.dataset.id)})`;
}

function field(draft: Draft, { path }: Column): string {
  return `${draft.import('pyarrow.compute', 'pc')}.field(${path.map(quote).join(', ')})`;
}

function literal(draft: Draft, condition: Condition): string {
  const { type } = condition.column;
  const value = checkedValue(condition);
  switch (kindOf(condition.column)) {
    case 'integer':
      return value;
    case 'number':
      if (type === 'float') {
        return `${draft.import('pyarrow', 'pa')}.scalar(${value}, "float32")`;
      }
      return type === 'double'
        ? value
        : `${draft.import('decimal.Decimal')}("${value}")`;
    case 'boolean':
      return pythonBoolean(value);
    case 'date':
      return `${draft.import('datetime.date')}.fromisoformat("${value}")`;
    case 'timestamp':
      return `${draft.import('datetime.datetime')}.fromisoformat("${value}")`;
    default:
      return quote(value);
  }
}

function test(draft: Draft, condition: Condition): string {
  const { column, operator } = condition;
  const name = field(draft, column);
  if (operator === 'null' || operator === 'not-null') {
    return `${name}.${operator === 'null' ? 'is_null' : 'is_valid'}()`;
  }
  const value = literal(draft, condition);
  if (operator === 'contains') {
    return `${draft.import('pyarrow.compute', 'pc')}.match_substring(${name}, ${value})`;
  }
  // Arrow compares no zoned time with a plain one. The cast leaves UTC.
  const cast = kindOf(column) === 'timestamp' ? '.cast("timestamp[us]")' : '';
  return `${name}${cast} ${operator} ${value}`;
}

function projection(draft: Draft, columns: readonly Column[]): string {
  const names = columns.map(column => quote(outputName(column)));
  return columns.every(({ path }) => path.length === 1)
    ? list('python', 'columns=[', names, ']')
    : list(
        'python',
        'columns={',
        columns.map((column, at) => `${names[at]}: ${field(draft, column)}`),
        '}'
      );
}

/** The calls that read only the rows and columns wanted, or none when that is all of them. */
function scan(draft: Draft, options: ReadOptions): string[] {
  const needed = rowsNeeded(options);
  const filters = conditionsOf(options, draft.dataset.fields).map(
    condition => `.filter(${test(draft, condition)})`
  );
  const parameters = [
    ...(needed === null ? [] : [`${needed}`]),
    ...(options.columns.length > 0 ? [projection(draft, options.columns)] : [])
  ];
  return filters.length + parameters.length === 0
    ? []
    : [
        ...filters,
        `.${needed === null ? 'to_table' : 'head'}(${parameters.join(', ')})`,
        '.to_pandas()'
      ];
}

function arrange(options: ReadOptions): string[] {
  const { distinct, sort, offset, limit } = options;
  const names = sort.map(({ column }) => quote(outputName(column)));
  const ascending = sort.map(({ descending }) => pythonBoolean(!descending));
  const end =
    limit !== null && rowsNeeded(options) === null ? offset + limit : '';
  return [
    ...(distinct ? ['.drop_duplicates()'] : []),
    ...(sort.length > 0
      ? [
          `.sort_values([${names.join(', ')}], ascending=[${ascending.join(', ')}])`
        ]
      : []),
    ...(offset > 0 || end !== '' ? [`.iloc[${offset || ''}:${end}]`] : [])
  ];
}

export function pandasRead(draft: Draft, options: ReadOptions): string[] {
  const frame = draft.variable('df');
  const folder = draft.variable('folder');
  const calls = scan(draft, options);
  const partitions = arrowPartitions(draft.dataset);
  const parameters = [folder];
  const setup = [locate(draft, folder)];
  if (partitions.length > 0) {
    const [name, pa] = [draft.variable('keys'), draft.import('pyarrow', 'pa')];
    const types = partitions.map(
      ([column, type]) => `${quote(column)}: ${pa}.${type}`
    );
    setup.push(list('python', `${name} = ${pa}.schema({`, types, '})'));
    parameters.push(
      `partitioning=${draft.import('pyarrow.dataset', 'ds')}.partitioning(${name}, flavor="hive")`
    );
  }
  const open =
    calls.length > 0
      ? `${draft.import('pyarrow.dataset', 'ds')}.dataset`
      : `${draft.import('pandas', 'pd')}.read_parquet`;
  const source = list('python', `${open}(`, parameters, ')');
  return [
    ...setup,
    chain('python', `${frame} = `, [source, ...calls, ...arrange(options)]),
    `${frame}.head(${SHOWN_ROWS})`
  ];
}

export function pandasWrite(draft: Draft, frame: string): string[] {
  const [folder, schema, part] = ['folder', 'schema', 'part'].map(suffix =>
    draft.variable(suffix)
  );
  const check = draft.dataset.fields
    ? [
        `${schema} = ${draft.import('pyarrow.dataset', 'ds')}.dataset(${folder}).schema`,
        `assert set(${frame}.columns) == set(${schema}.names), f"The dataset takes {${schema}.names}"`
      ]
    : [];
  const parameters = [
    part,
    ...(check.length > 0 ? [`schema=${schema}`] : []),
    'index=False',
    // Spark cannot read nanoseconds.
    'coerce_timestamps="us"'
  ];
  return [
    locate(draft, folder),
    layoutCheck(draft, folder),
    ...check,
    '',
    '# Readers skip a name that starts with _, so the rows appear all at once.',
    `${part} = ${folder} / f"_{${draft.import('uuid.uuid4')}()}.tmp"`,
    `${frame}.to_parquet(${parameters.join(', ')})`,
    `${part}.rename(${folder} / f"part-{${draft.import('uuid.uuid4')}()}.parquet")`
  ];
}
