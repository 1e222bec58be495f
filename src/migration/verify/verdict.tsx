import React from 'react';

import { trans } from '../../lab/translation';
import type { CellVerdict, Verdict } from '../../outputs';

/** "14 cells the same, 1 differs, 2 unchecked" */
export function summarise(verdicts: readonly CellVerdict[]): string {
  const count = (wanted: Verdict): number =>
    verdicts.filter(({ verdict }) => verdict === wanted).length;
  return [
    trans._n('%1 cell the same', '%1 cells the same', count('same')),
    count('differs') && trans._n('%1 differs', '%1 differ', count('differs')),
    count('failed') && trans.__('%1 failed', count('failed')),
    count('unchecked') && trans.__('%1 unchecked', count('unchecked'))
  ]
    .filter(Boolean)
    .join(', ');
}

export function VerdictTag({
  verdict
}: {
  verdict: Verdict;
}): React.ReactElement {
  const [name, colour] = {
    same: [trans.__('same'), 'safe'],
    differs: [trans.__('differs'), 'review'],
    failed: [trans.__('failed'), 'failed'],
    unchecked: [trans.__('unchecked'), 'none']
  }[verdict];
  return (
    <span className={`jp-SparkMigrate-level jp-mod-${colour}`}>{name}</span>
  );
}
