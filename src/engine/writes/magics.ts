import type { Cell } from '../core/cell';
import { WRAPPING_MAGICS, type Magic } from '../syntax/magics';
import { sqlMayWrite } from './sql';

/** Any other magic, and any shell line, may write. */
const HARMLESS = new Set([
  ...WRAPPING_MAGICS,
  ...`? autoreload cat cd config env html javascript js latex load_ext ls lsmagic markdown matplotlib
    pinfo precision pwd pylab reload_ext reset set_env svg who whos xmode`.split(
    /\s+/
  )
]);

export function magicMayWrite(cell: Cell, magic: Magic): boolean {
  const { name, isCell } = magic;
  if (name === 'dataset') {
    return !/^\s*read\b/.test(magic.arguments);
  }
  if (/^(read_|spark)?sql$/i.test(name)) {
    return sqlMayWrite(
      isCell ? cell.source.slice(cell.head.bodyStart) : magic.arguments
    );
  }
  // The body of `%%spark -c sql` is not code that we read.
  const hidesBody = isCell && WRAPPING_MAGICS.has(name) && !cell.language;
  return hidesBody || !HARMLESS.has(name);
}
