/** R cells on a local dataset's folder. They need the arrow package, and otherwise base R. */
import { pythonString as quote } from '../literals';
import { CATALOG_VARIABLE, type Draft } from './draft';
import { arrowPartitions, layoutCheck } from './folder';
import { list, SHOWN_ROWS } from './layout';
import {
  conditionsOf,
  outputName,
  rowsNeeded,
  type Column,
  type Condition,
  type ReadOptions
} from './read-options';
import { checkedValue, kindOf } from './values';

function locate({ dataset }: Draft, folder: string): string {
  return `${folder} <- file.path(Sys.getenv("${CATALOG_VARIABLE}"), ${quote(dataset.id)})`;
}

function vector(frame: string, path: readonly string[]): string {
  return frame + path.map(part => `[[${quote(part)}]]`).join('');
}

function literal(condition: Condition): string {
  const value = checkedValue(condition);
  switch (kindOf(condition.column)) {
    case 'integer':
    case 'number':
      return value;
    case 'boolean':
      return value.toUpperCase();
    case 'date':
      return `as.Date("${value}")`;
    case 'timestamp':
      return `as.POSIXct("${value}", tz = "UTC")`;
    default:
      return quote(value);
  }
}

function test(frame: string, condition: Condition): string {
  const { operator } = condition;
  const values = vector(frame, condition.column.path);
  if (operator === 'null' || operator === 'not-null') {
    return `${operator === 'null' ? '' : '!'}is.na(${values})`;
  }
  return operator === 'contains'
    ? `grepl(${literal(condition)}, ${values}, fixed = TRUE)`
    : `${values} ${operator} ${literal(condition)}`;
}

function select(frame: string, columns: readonly Column[]): string[] {
  const names = columns.map(column => quote(outputName(column)));
  return [
    ...columns
      .filter(({ path }) => path.length > 1)
      .map(
        column =>
          `${vector(frame, [outputName(column)])} <- ${vector(frame, column.path)}`
      ),
    list('r', `${frame} <- ${frame}[c(`, names, ')]')
  ];
}

export function rRead(draft: Draft, options: ReadOptions): string[] {
  const { columns, distinct, sort, offset, limit } = options;
  const frame = draft.variable('df');
  const folder = draft.variable('folder');
  const conditions = conditionsOf(options, draft.dataset.fields);
  const needed = conditions.length === 0 ? rowsNeeded(options) : null;
  const keys = arrowPartitions(draft.dataset).map(
    ([name, type]) => `${quote(name)} = arrow::${type}`
  );
  const partitioning =
    keys.length > 0
      ? `, partitioning = arrow::hive_partition(${keys.join(', ')})`
      : '';
  const dataset = `arrow::open_dataset(${folder}${partitioning})`;
  const keep = (rows: string): string =>
    `${frame} <- ${frame}[${rows}, , drop = FALSE]`;
  const order = sort.map(({ column, descending }) => {
    const values = vector(frame, [outputName(column)]);
    return descending ? `-xtfrm(${values})` : values;
  });
  return [
    locate(draft, folder),
    `${frame} <- as.data.frame(${needed === null ? dataset : `head(${dataset}, ${needed})`})`,
    ...conditions.map(condition => keep(`which(${test(frame, condition)})`)),
    ...(columns.length > 0 ? select(frame, columns) : []),
    ...(distinct ? [`${frame} <- unique(${frame})`] : []),
    ...(sort.length > 0 ? [keep(`order(${order.join(', ')})`)] : []),
    ...(offset > 0 ? [`${frame} <- tail(${frame}, -${offset})`] : []),
    ...(limit !== null && needed === null
      ? [`${frame} <- head(${frame}, ${limit})`]
      : []),
    `head(${frame}, ${SHOWN_ROWS})`
  ];
}

export function rWrite(draft: Draft, frame: string): string[] {
  const [folder, schema, part] = ['folder', 'schema', 'part'].map(suffix =>
    draft.variable(suffix)
  );
  const check = draft.dataset.fields
    ? [
        `${schema} <- arrow::open_dataset(${folder})$schema`,
        `stopifnot(setequal(names(${frame}), names(${schema})))`
      ]
    : [];
  const table =
    check.length > 0
      ? `arrow::as_arrow_table(${frame}[names(${schema})], schema = ${schema})`
      : frame;
  return [
    locate(draft, folder),
    layoutCheck(draft, folder),
    ...check,
    '',
    '# Readers skip a name that starts with _, so the rows appear all at once.',
    `${part} <- tempfile("_", ${folder}, ".tmp")`,
    list(
      'r',
      'arrow::write_parquet(',
      [table, part, 'coerce_timestamps = "us"'],
      ')'
    ),
    `stopifnot(file.rename(${part}, tempfile("part-", ${folder}, ".parquet")))`
  ];
}
