/** Edits of the place where a magic stands. */

import { replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { lineStart, skip, type Range } from '../../../syntax/text';
import type { MagicUse } from './magic-uses';

export function isHead({ cell, magic }: MagicUse): boolean {
  return cell.head.magics.includes(magic);
}

/** A cell magic with its body, or else the use's own statement. */
export function extent(use: MagicUse): Range {
  return isHead(use)
    ? { start: use.range.start, end: use.cell.source.length }
    : use.range;
}

/** Removes a cell magic's line and the blank lines under it. */
export function removeHead({ cell, range, kind }: MagicUse): CellEdit {
  const { source } = cell;
  const next = skip(source, range.end, ' \t\r\n');
  // Where the whole body is indented, IPython copes; sparkmagic also let just the first line be.
  const firstLineOnly =
    kind === 'local' &&
    source
      .slice(next)
      .split('\n')
      .slice(1)
      .some(line => line.trim() !== '' && line[0].trim() !== '');
  const end =
    next === source.length || firstLineOnly
      ? next
      : Math.max(lineStart(source, next), skip(source, range.end));
  return replace(cell, { start: range.start, end }, '');
}
