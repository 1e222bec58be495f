import type { Analysis } from '../../../core/analysis';
import type { MagicUse } from './magic-uses';
import { pandasHelperName } from './pandas-helper';
import { DEFAULT_MAX_ROWS, type Fetch } from './transfers';

/** The calls that pick the rows that sparkmagic fetched. `cap` is for a magic with no `-n`. */
export function rowCalls(
  analysis: Analysis,
  { fraction, maxRows }: Fetch,
  cap = DEFAULT_MAX_ROWS
): string {
  const limit = maxRows ?? cap;
  const sample = `.sample(${analysis.language === 'scala' ? 'false' : 'False'}, ${Number.isInteger(fraction) ? fraction?.toFixed(1) : fraction})`;
  return (
    (fraction === undefined ? '' : sample) +
    (limit < 0 ? '' : `.limit(${limit})`)
  );
}

/** The text around a Spark frame that makes it the pandas frame that local code got. */
export function asPandas(
  analysis: Analysis,
  fetch: Fetch
): [before: string, after: string] {
  if (analysis.options.plainPandas) {
    return ['', `${rowCalls(analysis, fetch)}.toPandas()`];
  }
  return [
    `${pandasHelperName(analysis)}(`,
    `${rowCalls(analysis, fetch)}${fetch.coerce ? '' : ', coerce=False'})`
  ];
}

export function fetchDifferences(
  use: MagicUse,
  { idleFraction }: Fetch
): string[] {
  return [
    ...(idleFraction
      ? ['sparkmagic ignored `-r` without `-m sample`; the fix does sample.']
      : []),
    ...displacedDifference(use)
  ];
}

export function displacedDifference({ cell, call }: MagicUse): string[] {
  return cell.head.displaced && !call
    ? [
        'The comment above the magic kept it from working; after the fix the cell runs.'
      ]
    : [];
}
