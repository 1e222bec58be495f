import type { Magic } from './magics';

/** Has `read` run once for each magic. A magic lasts as long as its cell's text is unchanged. */
export function oncePerMagic<T>(
  read: (magic: Magic) => T
): (magic: Magic) => T {
  const known = new WeakMap<Magic, T>();
  return magic => known.get(magic) ?? known.set(magic, read(magic)).get(magic)!;
}
