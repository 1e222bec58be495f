import type { Magic } from './magics';

/**
 * Has `read` run once for each magic, which must determine any further arguments.
 * A magic lasts as long as its cell's text is unchanged.
 */
export function oncePerMagic<Rest extends unknown[], T>(
  read: (magic: Magic, ...rest: Rest) => T
): (magic: Magic, ...rest: Rest) => T {
  const known = new WeakMap<Magic, T>();
  return (magic, ...rest) =>
    known.get(magic) ?? known.set(magic, read(magic, ...rest)).get(magic)!;
}
