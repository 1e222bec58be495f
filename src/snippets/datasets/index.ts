import { Draft } from './draft';
import { pandasRead, pandasWrite } from './pandas';
import { sdkRead, sdkWrite } from './platform-sdk';
import { rRead, rWrite } from './r';
import { readSqlCells } from './read-sql';
import type { Action, Outline, Target } from './request';
import { obstacleTo, routeOf } from './route';
import { sparkLines } from './spark';

export type * from './request';

function linesFor(draft: Draft, action: Action): string[] {
  const route = routeOf(draft, action.kind);
  if (action.kind === 'query' || (route !== 'sdk' && route !== 'arrow')) {
    return sparkLines(draft, action);
  }
  const [read, write] =
    route === 'sdk'
      ? [sdkRead, sdkWrite]
      : draft.form === 'r'
        ? [rRead, rWrite]
        : [pandasRead, pandasWrite];
  return action.kind === 'read'
    ? read(draft, action.options)
    : write(draft, action.frame.name);
}

/** The cells to insert. Ask `obstacleTo` first: this throws where no cell would run. */
export function datasetCells(
  target: Target,
  action: Action,
  outline: Outline
): string[] {
  const obstacle = obstacleTo(action.kind, target);
  if (obstacle) {
    throw new Error(`There is no ${action.kind} cell here: ${obstacle}.`);
  }
  const draft = new Draft(target, outline);
  const { table, access } = target.dataset;
  // Adobe's own %%read_sql cannot see the local catalog.
  const sqlReaches = access.kind === 'adobe' || !target.environment.hosted;
  if (
    action.kind === 'query' &&
    target.form === 'pandas' &&
    table !== null &&
    sqlReaches
  ) {
    return readSqlCells(draft, table);
  }
  return [draft.toCell(linesFor(draft, action))];
}
