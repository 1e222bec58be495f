import { Time } from '@jupyterlab/coreutils';

import { trans } from '../lab/translation';
import { NO_EXTENSION, type DatasetSummary, type Problem } from './api';

const BYTE_UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** JupyterLab's language, which need not be the browser's. */
function locale(): string | undefined {
  return document.documentElement.lang || undefined;
}

export function formatCount(count: number): string {
  return count.toLocaleString(locale());
}

export function formatRows(rows: number): string {
  return trans._n('%2 row', '%2 rows', rows, formatCount(rows));
}

function formatBytes(bytes: number): string {
  const power = Math.min(
    Math.max(1, Math.floor(Math.log10(bytes) / 3)),
    BYTE_UNITS.length
  );
  const size = bytes / 1000 ** power;
  return size.toLocaleString(locale(), {
    style: 'unit',
    unit: BYTE_UNITS[power - 1],
    maximumFractionDigits: size < 10 ? 1 : 0
  });
}

/** Rows, size and last change, as far as they are known. Of data elsewhere, only the place is. */
export function summarise({
  rows,
  bytes,
  modified,
  access
}: DatasetSummary): string {
  return [
    access?.kind === 'location' && access.location,
    rows !== null && formatRows(rows),
    bytes !== null && formatBytes(bytes),
    modified !== null && Time.formatHuman(modified, 'short')
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The server words its own faults; these are the ones that it cannot. */
export function explain({ code, message }: Problem): string {
  switch (code) {
    case NO_EXTENSION:
      return trans.__(
        'The server extension is not running. Run `jupyter server extension enable jupyterlab_spark_migrate`, then restart JupyterLab. Migration works without it.'
      );
    case 'offline':
      return trans.__(
        'The Jupyter server does not answer. Check that it is running.'
      );
    default:
      return message;
  }
}
