import type { Finding, Level, SourceDocument } from '../engine';
import { positionAt } from '../engine/syntax/text';
import { trans } from '../lab/translation';

export const LEVELS: readonly Level[] = ['safe', 'review', 'manual'];

export function levelName(level: Level): string {
  return {
    safe: trans.__('safe'),
    review: trans.__('review'),
    manual: trans.__('manual')
  }[level];
}

/** "Cell 3" in a notebook, "Line 12" in a source file. */
export function placeOf(
  { cellIndex, start }: Finding,
  { cells, file }: SourceDocument
): string {
  if (cellIndex === null) {
    return file ? trans.__('File') : trans.__('Notebook');
  }
  return file
    ? trans.__('Line %1', positionAt(cells[cellIndex].source, start).line)
    : trans.__('Cell %1', cellIndex + 1);
}
