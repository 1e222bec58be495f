// Verify's part of the sidebar.
import { UseSignal } from '@jupyterlab/ui-components';
import React from 'react';

import { ActionButton } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { readRun } from '../../outputs/run';
import { needsSwitch } from '../availability';
import type { Tracked } from '../tracker';
import { Results } from './results';
import type { Progress } from './types';
import { Verification } from './verification';

function statusOf({ isCancelling }: Verification, progress: Progress): string {
  const { cellIndex, done, total } = progress;
  if (isCancelling) {
    return trans.__('Shutting the kernel down…');
  }
  return cellIndex === undefined
    ? trans.__('Starting a kernel…')
    : trans.__('Running cell %1 (%2 of %3)…', cellIndex + 1, done + 1, total);
}

function Section(props: {
  tracked: Tracked;
  verification: Verification;
}): React.ReactElement | null {
  const { tracked, verification } = props;
  const { model, progress, report, opened } = verification;
  const hasSaved = React.useMemo(
    () => readRun(opened).some(({ outputs }) => outputs.length > 0),
    [opened]
  );
  const isMigrated =
    model.findings.length > 0
      ? model.lastFix !== undefined
      : model.isScanned && (model.hadFindings || hasSaved);
  if (!progress && (needsSwitch(model.scan) || !(isMigrated || report))) {
    return null;
  }
  let status = hasSaved
    ? trans.__('See whether each cell still gives the result that it saved.')
    : trans.__('No results were saved, so Verify can only show that it runs.');
  if (progress) {
    status = statusOf(verification, progress);
  }
  return (
    <section className="jp-SparkMigrate-verify" aria-label={trans.__('Verify')}>
      {!report && <p role="status">{status}</p>}
      {progress && (
        <progress
          aria-label={trans.__('Cells run')}
          max={progress.total}
          value={progress.done}
        />
      )}
      {report && <Results tracked={tracked} report={report} />}
      {/* One button, so that it keeps the focus. */}
      <ActionButton
        look={progress || report ? 'plain' : 'primary'}
        onClick={() =>
          progress ? verification.cancel() : void verification.start()
        }
      >
        {progress
          ? trans.__('Cancel')
          : report
            ? trans.__('Verify again…')
            : trans.__('Verify…')}
      </ActionButton>
    </section>
  );
}

export function VerifySection(props: {
  tracked: Tracked;
}): React.ReactElement | null {
  const verification = Verification.of(props.tracked.model);
  return verification ? (
    <UseSignal signal={verification.changed}>
      {() => <Section {...props} verification={verification} />}
    </UseSignal>
  ) : null;
}
