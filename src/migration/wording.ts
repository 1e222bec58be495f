import type { Finding, Fix, Level, SourceDocument } from '../engine';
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

const MAX_NAMED_FIXES = 5;

/** Which review fixes hold the rest of "Fix all safe" back, if any do. */
export function describeWaiting({ waiting, after }: Fix): string | undefined {
  if (!waiting) {
    return undefined;
  }
  const names = waiting.on.map(finding =>
    finding.notebook
      ? trans.__(
          '%1 of %2 (%3)',
          placeOf(finding, after),
          finding.notebook,
          finding.rule
        )
      : trans.__('%1 (%2)', placeOf(finding, after), finding.rule)
  );
  const more = names.length > MAX_NAMED_FIXES ? ['…'] : [];
  return trans._n(
    '%1 safe fix waits, since alone it would leave a notebook that runs on neither kernel. Review first: %2.',
    '%1 safe fixes wait, since alone they would leave a notebook that runs on neither kernel. Review first: %2.',
    waiting.count,
    [...names.slice(0, MAX_NAMED_FIXES), ...more].join(', ')
  );
}
