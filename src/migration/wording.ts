import type { TranslationBundle } from '@jupyterlab/translation';

import type { Finding, Level, SourceDocument } from '../engine';
import { positionAt } from '../engine/text';

export const LEVELS: readonly Level[] = ['safe', 'review', 'manual'];

export function levelName(level: Level, trans: TranslationBundle): string {
  return {
    safe: trans.__('safe'),
    review: trans.__('review'),
    manual: trans.__('manual')
  }[level];
}

/** "Cell 3" in a notebook, "Line 12" in a source file. */
export function placeOf(
  { cellIndex, start }: Finding,
  { cells, file }: SourceDocument,
  trans: TranslationBundle
): string {
  if (cellIndex === null) {
    return file ? trans.__('File') : trans.__('Notebook');
  }
  return file
    ? trans.__('Line %1', positionAt(cells[cellIndex].source, start).line)
    : trans.__('Cell %1', cellIndex + 1);
}

/** In a message, code stands in `backticks`. */
export function splitMessage(
  message: string
): { text: string; isCode: boolean }[] {
  return message
    .split(/`([^`]+)`/)
    .map((text, index) => ({ text, isCode: index % 2 === 1 }));
}
