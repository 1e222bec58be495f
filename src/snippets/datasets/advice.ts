import { chooseMode, INTERACTIVE_ROW_LIMIT } from '../connector';
import { SDK_METHODS } from './platform-sdk';
import {
  columnsOf,
  outputName,
  READ_ALL,
  rowsNeeded,
  type Column,
  type Operator,
  type ReadOptions
} from './read-options';
import type { Target } from './request';
import { routeOf } from './route';
import { kindOf } from './values';

export type Reader = 'pandas' | 'r' | 'interactive' | 'batch';

export type Warning =
  | {
      readonly kind: 'ceiling';
      readonly reader: Reader;
      readonly rows: number;
      readonly ceiling: number;
    }
  | { readonly kind: 'paging-ignored' }
  | { readonly kind: 'offset-needs-new-spark' };

/** The most rows that Adobe says each can read. */
const CEILINGS: Record<Reader, { event: number; other: number }> = {
  pandas: { event: 2e6, other: 5e6 },
  r: { event: 1e6, other: 3e6 },
  interactive: { event: INTERACTIVE_ROW_LIMIT, other: INTERACTIVE_ROW_LIMIT },
  batch: { event: 500e6, other: 1e9 }
};

/** Explore's options. A frame in memory takes one page of an Adobe dataset. */
export function defaultOptions({ form, dataset }: Target): ReadOptions {
  const paged =
    dataset.access.kind === 'adobe' && (form === 'pandas' || form === 'r');
  return paged ? { ...READ_ALL, limit: 100 } : READ_ALL;
}

/** Whether the cell names a mode. */
export function hasMode(target: Target): boolean {
  return ['magic', 'connector'].includes(routeOf(target));
}

export function operatorsFor(target: Target, column: Column): Operator[] {
  const kind = kindOf(column);
  const operators: Operator[] = [
    '==',
    '!=',
    ...(kind === 'boolean' ? [] : (['<', '<=', '>', '>='] as const)),
    ...(kind === 'text' ? (['contains'] as const) : []),
    'null',
    'not-null'
  ];
  return routeOf(target) === 'sdk'
    ? operators.filter(operator => operator in SDK_METHODS)
    : operators;
}

/** The columns of the result. */
export function outputColumns(
  { dataset }: Target,
  { columns }: ReadOptions
): readonly Column[] {
  return columns.length > 0
    ? columns
    : columnsOf(dataset.fields ?? []).filter(({ path }) => path.length === 1);
}

/** A column of the result that `distinct` cannot compare. */
export function blocksDistinct(
  target: Target,
  options: ReadOptions
): Column | undefined {
  const all = columnsOf(target.dataset.fields ?? []);
  const holdsMap = (column: Column): boolean =>
    all.some(
      ({ path, type }) =>
        type.includes('map<') &&
        column.path.every((part, depth) => path[depth] === part)
    );
  return outputColumns(target, options).find(column =>
    routeOf(target) === 'arrow'
      ? kindOf(column) === 'other' && column.type !== 'binary'
      : holdsMap(column)
  );
}

/** A name that two of the chosen columns would share in the result. */
export function clashingName({ columns }: ReadOptions): string | undefined {
  return columns
    .map(outputName)
    .find((name, index, names) => names.indexOf(name) < index);
}

export function warningsFor(target: Target, options: ReadOptions): Warning[] {
  const { form, dataset, environment } = target;
  const route = routeOf(target);
  const warnings: Warning[] = [];
  const check = (reader: Reader, rows: number): void => {
    const ceiling = CEILINGS[reader][dataset.isEvent ? 'event' : 'other'];
    if (rows > ceiling) {
      warnings.push({ kind: 'ceiling', reader, rows, ceiling });
    }
  };

  const pagingIgnored = route === 'sdk' && Boolean(options.from || options.to);
  if (pagingIgnored && (options.limit !== null || options.offset > 0)) {
    warnings.push({ kind: 'paging-ignored' });
  }
  if (
    environment.hosted &&
    options.offset > 0 &&
    route !== 'sdk' &&
    route !== 'arrow'
  ) {
    warnings.push({ kind: 'offset-needs-new-spark' });
  }
  if (dataset.rows !== null) {
    if (hasMode(target)) {
      check(
        options.mode ?? chooseMode(environment.datasetMode, dataset.rows),
        dataset.rows
      );
    }
    if (form === 'pandas' || form === 'r') {
      // Arrow sorts in memory; Spark and Adobe hand over only the rows asked for.
      const limit = route === 'arrow' ? rowsNeeded(options) : options.limit;
      const most = pagingIgnored || limit === null ? Infinity : limit;
      check(form, Math.min(dataset.rows, most));
    }
  }
  return warnings;
}
