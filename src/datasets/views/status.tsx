import React from 'react';

import { Notice, type NoticeAction } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { Problem } from '../api';
import { explain } from '../wording';

export function Loading(): JSX.Element {
  return <Notice>{trans.__('Loading…')}</Notice>;
}

export function Failure(props: {
  problem: Problem;
  retry?: () => void;
  actions?: readonly NoticeAction[];
}): JSX.Element {
  const { problem, retry, actions } = props;
  // These are states to know of, more than things that went wrong.
  const expected = [
    'not-configured',
    'unavailable',
    'ambiguous',
    'cancelled'
  ].includes(problem.code);
  return (
    <Notice
      kind={expected ? 'warning' : 'error'}
      actions={retry ? [{ label: trans.__('Try again'), run: retry }] : actions}
    >
      {explain(problem)}
    </Notice>
  );
}
