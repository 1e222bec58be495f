import type { Action, Target } from './request';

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
  'needs-hosting' | 'needs-spark' | 'no-query' | 'no-table';

export function routeOf({ form, dataset, environment }: Target): Route {
  const { access } = dataset;
  const { hosted } = environment;
  if (access.kind === 'adobe') {
    if (form === 'scala') {
      return 'connector';
    }
    return form === 'r' || (form === 'pandas' && hosted) ? 'sdk' : 'magic';
  }
  if (access.kind === 'folder' && (form === 'pandas' || form === 'r')) {
    return 'arrow';
  }
  // Adobe's own %dataset cannot see the local catalog.
  const setsKeys = access.kind === 'location' && access.hadoop.length > 0;
  return form === 'scala' || hosted || setsKeys ? 'spark-path' : 'magic';
}

export function obstacleTo(
  action: Action['kind'],
  { form, dataset, environment }: Target
): Obstacle | null {
  const { kind } = dataset.access;
  if (form === 'r' && action === 'query') {
    return 'no-query';
  }
  if (form === 'r' && kind === 'location') {
    return 'needs-spark';
  }
  if (kind !== 'adobe') {
    return null;
  }
  if (form === 'r' || form === 'scala') {
    return environment.hosted ? null : 'needs-hosting';
  }
  return form === 'pandas' && action === 'query' && dataset.table === null
    ? 'no-table'
    : null;
}
