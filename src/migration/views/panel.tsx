import { PathExt } from '@jupyterlab/coreutils';
import { undoIcon } from '@jupyterlab/ui-components';
import React from 'react';

import { ActionButton, Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { Actions } from '../actions';
import {
  canFixAllSafe,
  canMigrate,
  canUndo,
  needsSwitch
} from '../availability';
import { messageOf } from '../errors';
import { migrateIcon } from '../icon';
import type { MigrationModel } from '../model';
import { NeedsSection, useNeeds } from '../needs/section';
import { TargetDetails } from '../target/target-fields';
import type { Tracked } from '../tracker';
import { VerifySection } from '../verify/section';
import { FindingList, IgnoredList } from './finding-list';
import { LevelCounts } from './parts';
import { NoFindings, Placeholder } from './placeholder';

interface ModelProps {
  model: MigrationModel;
  actions: Actions;
}

function Summary({ model, actions }: ModelProps): React.ReactElement {
  const { scan, document } = model;
  const from = scan?.origin?.kernel;
  const to =
    scan?.language && needsSwitch(scan)
      ? scan.analysis.options.kernels[scan.language].displayName
      : scan?.analysis.kernel.displayName;
  return (
    <div className="jp-SparkMigrate-summary">
      {to && (
        <div className="jp-SparkMigrate-kernels">
          {from && from !== to
            ? trans.__('%1 → %2', from, to)
            : trans.__('Stays on %1', to)}
        </div>
      )}
      <div role="status">
        <LevelCounts findings={model.findings} showZero />
      </div>
      <div className="jp-SparkMigrate-buttons">
        <ActionButton
          look="primary"
          disabled={!canMigrate(model)}
          onClick={() => void actions.migrate(model)}
        >
          {document.notebook
            ? trans.__('Migrate notebook…')
            : trans.__('Migrate file…')}
        </ActionButton>
        <ActionButton
          disabled={!canFixAllSafe(model)}
          onClick={() => void actions.fixAllSafe(model)}
        >
          {trans.__('Fix all safe')}
        </ActionButton>
      </div>
      {model.waiting && <Notice kind="warning">{model.waiting}</Notice>}
      {document.readOnly && (
        <Notice kind="info">
          {trans.__('This file is read-only. Save a copy to fix it.')}
        </Notice>
      )}
    </div>
  );
}

/** A fix removes the button that had the focus; this hands it to the finding that takes its place. */
function useFocusKeeper(): React.DOMAttributes<HTMLElement> & {
  ref: React.RefObject<HTMLDivElement>;
} {
  const ref = React.useRef<HTMLDivElement>(null);
  const last = React.useRef<{ element: Element; index: number }>();
  const findings = (): Element[] => [
    ...(ref.current?.querySelectorAll('.jp-SparkMigrate-finding') ?? [])
  ];
  React.useEffect(() => {
    const { element, index = 0 } = last.current ?? {};
    if (element?.isConnected === false) {
      last.current = undefined;
      if (document.activeElement === document.body) {
        const next = findings()[index] ?? findings().at(-1);
        (next?.querySelector('button') ?? ref.current)?.focus({
          preventScroll: true
        });
      }
    }
  });
  return {
    ref,
    onFocus: ({ target }) => {
      const index = findings().findIndex(item => item.contains(target));
      last.current = { element: target, index: Math.max(index, 0) };
    }
  };
}

function DocumentPanel(props: {
  tracked: Tracked;
  actions: Actions;
}): React.ReactElement {
  const { tracked, actions } = props;
  const { model } = tracked;
  const { scan, findings, lastFix, context, settings } = model;
  const { value: needs, error } = useNeeds(model);
  const problems = error
    ? [...model.problems, messageOf(error)]
    : model.problems;
  // Needs come late, and must not pull a button from under the pointer. So their line
  // keeps its place above findings, and Verify waits for them where there is none.
  const hasNeedsLine = Boolean(
    needs?.length || (model.document.notebook && findings.length > 0)
  );
  const isSettled = hasNeedsLine || Boolean(needs) || problems.length > 0;
  return (
    <div
      className="jp-SparkMigrate-document"
      tabIndex={-1}
      {...useFocusKeeper()}
    >
      <div className="jp-SparkMigrate-file">
        <span title={context.path}>{PathExt.basename(context.localPath)}</span>
        <ActionButton
          look="quiet"
          disabled={!canUndo(model)}
          title={lastFix && trans.__('Undo “%1”', lastFix.label)}
          onClick={() => void actions.undo(model)}
        >
          <undoIcon.react tag="span" />
          {trans.__('Undo')}
        </ActionButton>
      </div>
      {findings.length > 0 && <Summary model={model} actions={actions} />}
      <div className="jp-SparkMigrate-scroller">
        {(model.hadFindings || Boolean(needs?.length)) && (
          <TargetDetails settings={settings} scan={scan} />
        )}
        {problems.length > 0 && (
          <Notice
            kind="error"
            actions={[
              { label: trans.__('Try again'), run: () => model.invalidate() }
            ]}
          >
            {problems.map(problem => (
              <p key={problem}>{problem}</p>
            ))}
          </Notice>
        )}
        {findings.length + problems.length === 0 && (
          <NoFindings model={model} needs={needs} />
        )}
        {hasNeedsLine && <NeedsSection needs={needs} tracked={tracked} />}
        {isSettled && <VerifySection tracked={tracked} />}
        {scan && <FindingList scan={scan} {...props} />}
        {scan && scan.ignored.length > 0 && (
          <IgnoredList scan={scan} {...props} />
        )}
      </div>
    </div>
  );
}

export function Panel(props: {
  tracked: Tracked | null;
  actions: Actions;
}): React.ReactElement {
  const { tracked, actions } = props;
  return (
    <>
      <div className="jp-SidePanel-header">
        <h2>{trans.__('Migrate Notebook')}</h2>
      </div>
      {tracked ? (
        <DocumentPanel
          key={tracked.widget.id}
          tracked={tracked}
          actions={actions}
        />
      ) : (
        <Placeholder
          icon={migrateIcon}
          title={trans.__('No notebook')}
          text={trans.__(
            'Open a notebook, or a Python or Scala file. To check many at once, right-click a folder and choose Scan for Migration.'
          )}
        />
      )}
    </>
  );
}
