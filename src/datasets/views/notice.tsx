import { Button } from '@jupyterlab/ui-components';
import React from 'react';

import type { Problem } from '../api';
import { explain } from '../wording';
import { useTrans } from './hooks';

interface Action {
  label: string;
  run: () => void;
}

interface NoticeProps {
  /** Plain text; code stands in `backticks`. */
  text: string;
  tone?: 'warning' | 'error';
  actions?: readonly Action[];
}

export function Notice({ text, tone, actions }: NoticeProps): JSX.Element {
  return (
    <div
      className="jp-Datasets-notice"
      data-tone={tone}
      role={tone === 'error' ? 'alert' : 'status'}
    >
      <p>
        {text
          .split(/`([^`]+)`/)
          .map((part, index) =>
            index % 2 === 0 ? part : <code key={index}>{part}</code>
          )}
      </p>
      {actions?.map(({ label, run }) => (
        <Button key={label} className="jp-mod-styled" onClick={run}>
          {label}
        </Button>
      ))}
    </div>
  );
}

export function Loading(): JSX.Element {
  return <Notice text={useTrans().__('Loading…')} />;
}

export function Failure(props: {
  problem: Problem;
  retry?: () => void;
  actions?: readonly Action[];
}): JSX.Element {
  const trans = useTrans();
  const { problem, retry, actions } = props;
  // These are states to know of, more than things that went wrong.
  const expected = ['not-configured', 'unavailable', 'ambiguous'].includes(
    problem.code
  );
  return (
    <Notice
      text={explain(problem, trans)}
      tone={expected ? 'warning' : 'error'}
      actions={retry ? [{ label: trans.__('Try Again'), run: retry }] : actions}
    />
  );
}
