import React from 'react';

import type { Finding } from '../../engine';
import { ActionButton } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { isKernelFinding } from '../availability';
import type { Plan } from '../plan';
import { Changes, changesOf, FindingChanges, type Change } from './changes';

function kernelChange({ scan, fix }: Plan): Change[] {
  const before = scan.analysis.kernel.displayName;
  return fix.kernel
    ? [
        {
          id: 'kernel',
          title: trans.__('Kernel'),
          before,
          after: fix.kernel.displayName,
          fileName: ''
        }
      ]
    : [];
}

/** The diff of the whole plan, or of one finding's fix. */
export function Preview(props: {
  plan: Plan;
  finding?: Finding;
  onShowAll: () => void;
}): React.ReactElement {
  const { plan, finding, onShowAll } = props;
  const cells = React.useMemo(
    () => changesOf(plan.fix, plan.scan.findings),
    [plan]
  );
  const changes = [...kernelChange(plan), ...(finding ? [] : cells)];
  return (
    <>
      <div className="jp-SparkMigrate-previewHead">
        <h3>
          {finding
            ? trans.__('This fix alone')
            : trans.__('All that will change')}
        </h3>
        {finding && (
          <ActionButton onClick={onShowAll}>
            {trans.__('Show all changes')}
          </ActionButton>
        )}
      </div>
      {finding && !isKernelFinding(finding) ? (
        <FindingChanges scan={plan.scan} finding={finding} />
      ) : (
        <Changes changes={changes}>
          {changes.length === 0 && <p>{trans.__('Nothing changes.')}</p>}
        </Changes>
      )}
    </>
  );
}
