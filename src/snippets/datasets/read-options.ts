import type { DatasetMode } from '../connector';
import type { Field } from './field';

/** A field that can be named on its own: at the top, or inside structs. */
export interface Column {
  readonly path: readonly string[];
  readonly type: string;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = Comparison | 'contains' | 'null' | 'not-null';

export interface Condition {
  readonly column: Column;
  readonly operator: Operator;
  /** As the user typed it. */
  readonly value: string;
}

/** Applied in this order: filter, columns, distinct, sort, offset, limit. */
export interface ReadOptions {
  /** A row must meet them all. */
  readonly filter: readonly Condition[];
  /** Conditions on `timestamp`, in UTC; empty for no bound. `to` is left out. */
  readonly from: string;
  readonly to: string;
  /** All of them when empty. */
  readonly columns: readonly Column[];
  readonly distinct: boolean;
  /** By the names that `outputName` gives. */
  readonly sort: readonly { column: Column; descending: boolean }[];
  readonly offset: number;
  readonly limit: number | null;
  /** Null leaves it to the settings and the row count. */
  readonly mode: DatasetMode | null;
}

export const READ_ALL: ReadOptions = {
  filter: [],
  from: '',
  to: '',
  columns: [],
  distinct: false,
  sort: [],
  offset: 0,
  limit: null,
  mode: null
};

export function columnsOf(
  fields: readonly Field[],
  parent: readonly string[] = []
): Column[] {
  return fields.flatMap(({ name, type, children }) => {
    const path = [...parent, name];
    return [
      { path, type },
      ...(type === 'struct' ? columnsOf(children, path) : [])
    ];
  });
}

/** A selected column's name in the result. Nested ones would clash by their last part alone. */
export function outputName({ path }: Column): string {
  return path.join('_');
}

/** The filter, with the time range. */
export function conditionsOf(
  { filter, from, to }: ReadOptions,
  fields: readonly Field[] | null
): Condition[] {
  const column = {
    path: ['timestamp'],
    type: fields?.find(({ name }) => name === 'timestamp')?.type ?? 'timestamp'
  };
  const range: Condition[] = [
    { column, operator: '>=', value: from },
    { column, operator: '<', value: to }
  ];
  return [...range.filter(({ value }) => value !== ''), ...filter];
}

/** How many rows the read can stop after, or null when it must see them all. */
export function rowsNeeded(options: ReadOptions): number | null {
  const { limit, offset, distinct, sort } = options;
  return limit === null || distinct || sort.length > 0 ? null : offset + limit;
}
