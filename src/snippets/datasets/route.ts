import type { Action, Dataset, Target } from './request';

/** How a cell gets at a dataset. */
export type Route =
  /** `%dataset`. */
  | 'magic'
  /** Spark's own reader and writer, on a path. */
  | 'spark-path'
  /** Adobe's Spark connector. */
  | 'connector'
  /** Adobe's `platform_sdk`. */
  | 'sdk'
  /** Arrow, on the dataset's folder. */
  | 'arrow';

/** Why there is no cell that would run. */
export type Obstacle =
  'needs-hosting' | 'needs-spark' | 'no-query' | 'no-table' | 'read-only';

export function partitionsOf({ access }: Dataset): readonly string[] {
  return access.kind === 'folder' ? access.partitions : [];
}

export function routeOf(
  { form, dataset, environment }: Target,
  action: Action['kind'] = 'read'
): Route {
  const { access } = dataset;
  const { hosted } = environment;
  if (access.kind === 'adobe') {
    if (form === 'scala') {
      return 'connector';
    }
    return form === 'r' || (form === 'pandas' && hosted) ? 'sdk' : 'magic';
  }
  // Readers would pass over a file in the root of a partitioned folder.
  const splits = action === 'write' && partitionsOf(dataset).length > 0;
  if (
    access.kind === 'folder' &&
    !splits &&
    (form === 'pandas' || form === 'r')
  ) {
    return 'arrow';
  }
  // A read shows the keys that it sets. A write is safer with %dataset, which checks the columns.
  const showsKeys =
    action !== 'write' &&
    access.kind === 'location' &&
    access.hadoop.length > 0;
  // Adobe's own %dataset cannot see the local catalog.
  return form === 'scala' || form === 'r' || hosted || showsKeys
    ? 'spark-path'
    : 'magic';
}

export function obstacleTo(
  action: Action['kind'],
  target: Target
): Obstacle | null {
  const { form, dataset, environment } = target;
  const { access } = dataset;
  if (action === 'write' && access.kind === 'location' && access.readOnly) {
    return 'read-only';
  }
  if (form === 'r' && action === 'query') {
    return 'no-query';
  }
  if (form === 'r' && routeOf(target, action) === 'spark-path') {
    return 'needs-spark';
  }
  if (access.kind !== 'adobe') {
    return null;
  }
  if (form === 'r' || form === 'scala') {
    return environment.hosted ? null : 'needs-hosting';
  }
  return form === 'pandas' && action === 'query' && dataset.table === null
    ? 'no-table'
    : null;
}
