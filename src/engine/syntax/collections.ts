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

/** `lists.flat()`, which V8 runs ten times as slowly. */
export function joined<T>(lists: Iterable<readonly T[]>): T[] {
  const all: T[] = [];
  for (const list of lists) {
    for (const item of list) {
      all.push(item);
    }
  }
  return all;
}
