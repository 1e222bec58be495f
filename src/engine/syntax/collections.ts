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
