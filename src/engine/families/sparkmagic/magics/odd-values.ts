/** Signs of the values that sparkmagic could show, and `toPandas()` cannot. */
import type { Analysis } from '../../../core/analysis';
import { outputText } from '../../../core/output-text';
import type { Code } from '../../../syntax/code';
import { isCommand } from '../../../syntax/sql';
import type { MagicUse } from './magic-uses';
import { readFetch } from './transfers';

/** Outside the years of pandas' timestamps, as is the open end of a row's validity. */
const FAR_DATE =
  /(?<![\w-])(?:(?:0\d|1[0-5]|2[3-9]|[3-9]\d)\d\d-[01]\d-[0-3]\d|99991231|\d\d\/\d\d\/9999)(?!\d)/;

/** As a column of its own, not as a part of a sum or a window. */
const INTERVAL =
  /(?:select|,)\s*interval\s[^(),]{1,60}?(?:,|\bas\b|\bfrom\b|$)|\bmake_(?:ym_)?interval\(/i;

function hasFarDate({ source }: Code): boolean {
  return FAR_DATE.test(source);
}

function namesFarDate({ cells }: Analysis): boolean {
  return cells.some(({ code }) => code.memo(hasFarDate));
}

export function selectsInterval({ kind, body = '' }: MagicUse): boolean {
  return kind === 'sql' && INTERVAL.test(body);
}

/** Whether this magic shows a table that may hold such a value. */
export function mayBeRefused(analysis: Analysis, use: MagicUse): boolean {
  return (
    analysis.language === 'python' &&
    !readFetch(use.magic).quiet &&
    (analysis.memo(namesFarDate) ||
      selectsInterval(use) ||
      FAR_DATE.test(outputText(analysis.source.cells[use.cell.index]))) &&
    !(use.kind === 'sql' && isCommand(use.body ?? ''))
  );
}
