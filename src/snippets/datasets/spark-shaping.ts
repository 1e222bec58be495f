/** Read options as DataFrame calls. No user's text goes through SQL, where `${x}` would expand. */
import { pythonString as quote } from '../literals';
import type { Draft } from './draft';
import { list } from './layout';
import {
  conditionsOf,
  outputName,
  type Column,
  type Condition,
  type ReadOptions
} from './read-options';
import { checkedValue, kindOf, pythonBoolean } from './values';

function functions(draft: Draft): string {
  const root = draft.language === 'scala' ? 'org.apache.spark' : 'pyspark';
  return draft.import(`${root}.sql.functions`, 'F');
}

function columnName(path: readonly string[]): string {
  return quote(
    path
      .map(part =>
        /^\w+$/.test(part) ? part : `\`${part.replaceAll('`', '``')}\``
      )
      .join('.')
  );
}

function col(draft: Draft, path: readonly string[]): string {
  return `${functions(draft)}.col(${columnName(path)})`;
}

function literal(draft: Draft, condition: Condition): string {
  const { column } = condition;
  const value = checkedValue(condition);
  const isScala = draft.language === 'scala';
  const cast = (code: string): string =>
    `${functions(draft)}.lit(${code}).cast(${quote(column.type)})`;
  switch (kindOf(column)) {
    case 'integer':
      return isScala && value.length > 9 ? `${value}L` : value;
    case 'number':
      // As a double, 0.1 equals no float.
      return column.type === 'float' ? cast(value) : value;
    case 'boolean':
      return isScala ? value : pythonBoolean(value);
    case 'date':
      return cast(quote(value));
    case 'timestamp':
      return cast(quote(column.type === 'timestamp' ? `${value}Z` : value));
    default:
      return quote(value);
  }
}

function test(draft: Draft, condition: Condition): string {
  const { operator } = condition;
  const column = col(draft, condition.column.path);
  const isScala = draft.language === 'scala';
  if (operator === 'null' || operator === 'not-null') {
    return `${column}.is${operator === 'null' ? '' : 'Not'}Null${isScala ? '' : '()'}`;
  }
  const value = literal(draft, condition);
  if (operator === 'contains') {
    return `${column}.contains(${value})`;
  }
  const scalaOperator =
    operator === '==' ? '===' : operator === '!=' ? '=!=' : operator;
  return `${column} ${isScala ? scalaOperator : operator} ${value}`;
}

function select(draft: Draft, columns: readonly Column[]): string {
  const items = columns.every(({ path }) => path.length === 1)
    ? columns.map(({ path }) => columnName(path))
    : columns.map(
        column =>
          col(draft, column.path) +
          (column.path.length > 1 ? `.alias(${quote(outputName(column))})` : '')
      );
  return list(draft.language, '.select(', items, ')');
}

export function sparkShaping(draft: Draft, options: ReadOptions): string[] {
  const { columns, distinct, sort, offset, limit } = options;
  const descend = draft.language === 'scala' ? '.desc' : '.desc()';
  const order = sort.map(
    ({ column, descending }) =>
      col(draft, [outputName(column)]) + (descending ? descend : '')
  );
  return [
    ...conditionsOf(options, draft.dataset.fields).map(
      condition => `.filter(${test(draft, condition)})`
    ),
    ...(columns.length > 0 ? [select(draft, columns)] : []),
    ...(distinct ? ['.distinct()'] : []),
    ...(sort.length > 0 ? [list(draft.language, '.orderBy(', order, ')')] : []),
    ...(offset > 0 ? [`.offset(${offset})`] : []),
    ...(limit === null ? [] : [`.limit(${limit})`])
  ];
}
