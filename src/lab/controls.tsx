import { Button } from '@jupyterlab/ui-components';
import React from 'react';

import { splitMessage } from './message';

/** Plain text, with what stands in `backticks` set as code. */
export function Message({ text }: { text: string }): React.ReactElement {
  return (
    <span className="jp-SparkMigrate-message">
      {splitMessage(text).map((part, index) =>
        part.isCode ? <code key={index}>{part.text}</code> : part.text
      )}
    </span>
  );
}

export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
}

/** Without a `kind` it is a quiet remark. Plain text is set as a `Message`. */
export function Notice(props: {
  kind?: 'info' | 'warning' | 'error';
  actions?: readonly NoticeAction[];
  children: React.ReactNode;
}): React.ReactElement {
  const { kind, actions, children } = props;
  return (
    <div
      className="jp-SparkMigrate-notice"
      // Not a class: a dialog that holds a `jp-mod-error` turns its accept button off.
      data-kind={kind}
      role={kind === 'error' ? 'alert' : 'status'}
    >
      {typeof children === 'string' ? <Message text={children} /> : children}
      {actions && (
        <div className="jp-SparkMigrate-buttons">
          {actions.map(({ label, run }) => (
            <ActionButton key={label} onClick={run}>
              {label}
            </ActionButton>
          ))}
        </div>
      )}
    </div>
  );
}

export function ActionButton({
  look = 'plain',
  ...props
}: React.ButtonHTMLAttributes<HTMLButtonElement> & {
  look?: 'primary' | 'plain' | 'quiet';
}): React.ReactElement {
  return (
    <Button
      {...props}
      type="button"
      className={`jp-SparkMigrate-button jp-mod-${look}`}
    />
  );
}
