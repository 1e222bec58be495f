export function append<Key, Value>(
  map: Map<Key, Value[]>,
  key: Key,
  value: Value
): void {
  const values = map.get(key);
  if (values) {
    values.push(value);
  } else {
    map.set(key, [value]);
  }
}

/** The words of a table that is written as text, for brevity. */
export function wordSet(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** What `compute` gives for `owner`, worked out once and kept in `memos`. */
export function remember<Owner, T>(
  memos: Map<unknown, unknown>,
  compute: (owner: Owner) => T,
  owner: Owner
): T {
  let value = memos.get(compute) as T;
  if (value === undefined && !memos.has(compute)) {
    memos.set(compute, (value = compute(owner)));
  }
  return value;
}

/** Has `compute` run once for each key, which must determine any further arguments. */
export function oncePer<Key extends object, Rest extends unknown[], T>(
  compute: (key: Key, ...rest: Rest) => T
): (key: Key, ...rest: Rest) => T {
  const known = new WeakMap<Key, T>();
  return (key, ...rest) =>
    known.get(key) ?? known.set(key, compute(key, ...rest)).get(key)!;
}

/** `lists.flat()`, which is slow enough in V8 to show in a scan's profile. */
export function joined<T>(lists: Iterable<readonly T[]>): T[] {
  const all: T[] = [];
  for (const list of lists) {
    for (const item of list) {
      all.push(item);
    }
  }
  return all;
}
