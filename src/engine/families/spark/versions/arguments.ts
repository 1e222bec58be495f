/** Edits to the keyword arguments of a Python call. */
import type { Place } from '../../../core/cell';
import { insert, replace } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import type { Call } from '../../../syntax/calls';

export function addKeyword(
  { cell, argumentList }: Call & Place,
  text: string
): CellEdit {
  const last = argumentList.parts.at(-1);
  return last
    ? insert(cell, last.end, `, ${text}`)
    : insert(cell, argumentList.start + 1, text);
}

export function renameKeyword(
  { cell, keywords }: Call & Place,
  name: string,
  to: string
): CellEdit {
  return replace(cell, keywords.get(name)!.parent!.parts[0], to);
}

/** It takes the comma after it along, and leaves any comment. */
export function removeKeyword(
  { cell, keywords }: Call & Place,
  name: string
): CellEdit {
  const { start, end } = keywords.get(name)!.parent!;
  const comma =
    /^\s*, *(?:\r?\n\s*(?=\w))?/.exec(cell.source.slice(end))?.[0] ?? '';
  const before = comma
    ? ''
    : (/, *$/.exec(cell.source.slice(0, start))?.[0] ?? '');
  return replace(
    cell,
    { start: start - before.length, end: end + comma.length },
    ''
  );
}
