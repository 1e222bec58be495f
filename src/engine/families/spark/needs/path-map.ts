import type { Options } from '../../../core/options';

type PathMap = Options['pathMap'];

/** Whether `prefix` opens the text and ends where a segment does. `ends` holds what else may follow a path. */
function startsWithSegments(text: string, prefix: string, ends = ''): boolean {
  const next = text.charAt(prefix.length);
  return (
    prefix !== '' &&
    text.startsWith(prefix) &&
    (prefix.endsWith('/') || `/${ends}`.includes(next))
  );
}

/** A last slash counts for nothing, but in `s3://` and `/`. */
function trimmed(path: string): string {
  return path.replace(/(?<=[^:/])\/+$/, '');
}

/** The pairs, the longest old prefix first, each with a last slash on both sides or on neither. */
export function pairsOf(map: PathMap): [from: string, to: string][] {
  return Object.entries(map)
    .map(([from, to]): [string, string] => {
      const [old, now] = [trimmed(from), trimmed(to)];
      return [old, old.endsWith('/') && !now.endsWith('/') ? `${now}/` : now];
    })
    .filter(([from, to]) => from !== '' && to !== '' && from !== to)
    .sort(([a], [b]) => b.length - a.length);
}

/** The pair that the text is to be mapped by. A path that is already a new one has none, so that a fix is applied once. */
export function pairFor(
  map: PathMap,
  text: string,
  ends = ''
): [from: string, to: string] | undefined {
  const pairs = pairsOf(map);
  const pair = pairs.find(([from]) => startsWithSegments(text, from, ends));
  const isNew =
    pair &&
    pairs.some(
      ([, to]) =>
        to.length >= pair[0].length && startsWithSegments(text, to, ends)
    );
  return isNew ? undefined : pair;
}

/** Whether the path lies under one of the new prefixes. */
export function isMapped(map: PathMap, path: string): boolean {
  return (
    !pairFor(map, path) &&
    pairsOf(map).some(([, to]) => startsWithSegments(path, to))
  );
}
