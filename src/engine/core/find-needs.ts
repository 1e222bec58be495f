import type { Analysis } from './analysis';
import type { Need, NeedFinder } from './need';
import { maskSecrets } from './secrets';

/** Each need once, in notebook order. One that is both read and written counts as written. */
export function findNeeds(
  analysis: Analysis,
  finders: readonly NeedFinder[]
): Need[] {
  const found = finders
    .flatMap(finder => [...finder(analysis)])
    .map(
      ({
        cell,
        range,
        kind,
        value,
        group = value,
        written = false,
        message
      }): Need => ({
        kind,
        value: maskSecrets(value),
        group: maskSecrets(group),
        written,
        message: maskSecrets(message),
        cellId: cell.id,
        cellIndex: cell.index,
        start: range.start,
        end: range.end
      })
    )
    .sort((a, b) => a.cellIndex - b.cellIndex || a.start - b.start);
  const keyOf = ({ kind, value }: Need): string => `${kind}:${value}`;
  const chosen = new Map<string, Need>();
  for (const need of found) {
    const earlier = chosen.get(keyOf(need));
    if (!earlier || (need.written && !earlier.written)) {
      chosen.set(keyOf(need), need);
    }
  }
  return found.filter(need => chosen.get(keyOf(need)) === need);
}
