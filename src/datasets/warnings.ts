import { trans } from '../lab/translation';
import type { Warning } from '../snippets/datasets/advice';
import { formatCount } from './wording';

/** Each fits in a notification, which JupyterLab cuts at 140 characters. */
export function describeWarning(warning: Warning): string {
  if (warning.kind === 'paging-ignored') {
    return trans.__(
      'With a time range, platform_sdk ignores the limit and the offset.'
    );
  }
  if (warning.kind === 'offset-needs-new-spark') {
    return trans.__('An offset needs Spark 3.4 or later.');
  }
  const counts = [formatCount(warning.rows), formatCount(warning.ceiling)];
  switch (warning.reader) {
    case 'interactive':
      return trans.__(
        '%1 rows is past the %2 that interactive mode can read. Use batch mode.',
        ...counts
      );
    case 'batch':
      return trans.__(
        '%1 rows is past the %2 that Adobe states for batch mode. The read may fail.',
        ...counts
      );
    default:
      return trans.__(
        '%1 rows is past the %2 advised for %3. Set a limit or a filter, or use Spark.',
        ...counts,
        warning.reader === 'r' ? 'R' : 'pandas'
      );
  }
}
