import { caretDownIcon, caretRightIcon } from '@jupyterlab/ui-components';
import React from 'react';

import type { Finding, Scan } from '../../engine';
import { ActionButton, Message } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { Actions } from '../actions';
import { isKernelFinding } from '../availability';
import type { MigrationModel } from '../model';
import { revealFinding } from '../reveal';
import type { Tracked } from '../tracker';
import { FindingChanges } from './changes';
import { LevelTag } from './parts';

export function hasDiff(finding: Finding): boolean {
  return finding.level !== 'manual' && !isKernelFinding(finding);
}

export function FindingButtons(props: {
  finding: Finding;
  model: MigrationModel;
  actions: Actions;
}): React.ReactElement {
  const { finding, model, actions } = props;
  const { readOnly, notebook } = model.document;
  return (
    <div className="jp-SparkMigrate-buttons">
      {finding.level !== 'manual' && (
        <ActionButton
          disabled={readOnly}
          onClick={() => void actions.fix(model, finding)}
        >
          {isKernelFinding(finding)
            ? trans.__('Switch kernel…')
            : trans.__('Fix')}
        </ActionButton>
      )}
      {notebook && (
        <ActionButton
          look="quiet"
          disabled={readOnly}
          onClick={() => void actions.ignore(model, finding)}
        >
          {trans.__('Ignore')}
        </ActionButton>
      )}
    </div>
  );
}

interface FindingProps {
  finding: Finding;
  tracked: Tracked;
  actions: Actions;
  /** Given only to the selected finding, which shows its change. */
  scan: Scan | null;
  readOnly: boolean;
}

/** Each scan makes new findings, and most look as they did. */
function looksSame(a: FindingProps, b: FindingProps): boolean {
  return (
    a.tracked === b.tracked &&
    a.scan === b.scan &&
    a.readOnly === b.readOnly &&
    a.finding.cellId === b.finding.cellId &&
    a.finding.level === b.finding.level &&
    a.finding.message === b.finding.message &&
    a.finding.code === b.finding.code
  );
}

export const FindingItem = React.memo(function FindingItem({
  finding,
  tracked,
  actions,
  scan
}: FindingProps): React.ReactElement {
  const { model } = tracked;
  const isSelected = scan !== null;
  const item = React.useRef<HTMLLIElement>(null);
  React.useEffect(() => {
    if (isSelected) {
      item.current?.scrollIntoView({ block: 'nearest' });
    }
  }, [isSelected]);

  const select = async (): Promise<void> => {
    model.selectedKey = isSelected ? null : finding.key;
    await model.refresh();
    const current = model.findings.find(({ key }) => key === finding.key);
    if (current) {
      await revealFinding(tracked, current);
    }
  };
  const Caret = (isSelected ? caretDownIcon : caretRightIcon).react;

  return (
    <li
      ref={item}
      className={`jp-SparkMigrate-finding${isSelected ? ' jp-mod-selected' : ''}`}
      data-rule={finding.rule}
    >
      <button
        type="button"
        className="jp-SparkMigrate-findingHead"
        aria-expanded={hasDiff(finding) ? isSelected : undefined}
        onClick={() => void select()}
      >
        <span className="jp-SparkMigrate-findingTitle">
          <LevelTag level={finding.level} />
          <span className="jp-SparkMigrate-rule">{finding.rule}</span>
          {hasDiff(finding) && (
            <span className="jp-SparkMigrate-toggle">
              {trans.__('Diff')}
              <Caret tag="span" />
            </span>
          )}
        </span>
        <Message text={finding.message} />
        {finding.code && !(isSelected && hasDiff(finding)) && (
          <code className="jp-SparkMigrate-code">
            <span>{finding.code}</span>
          </code>
        )}
      </button>
      <FindingButtons finding={finding} model={model} actions={actions} />
      {scan && hasDiff(finding) && (
        <FindingChanges scan={scan} finding={finding} />
      )}
    </li>
  );
}, looksSame);
