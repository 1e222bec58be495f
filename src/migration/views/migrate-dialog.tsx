import { Dialog, showDialog } from '@jupyterlab/apputils';
import { ReactWidget } from '@jupyterlab/ui-components';
import { Panel } from '@lumino/widgets';
import React from 'react';

import type { Finding, Fix, Kernel, Scan } from '../../engine';
import { Notice } from '../../lab/controls';
import { useResult, useSignal } from '../../lab/hooks';
import type { IMigrationSettings } from '../../lab/settings';
import { trans } from '../../lab/translation';
import { isKernelFinding, needsSwitch } from '../availability';
import { messageOf } from '../errors';
import { countNeeds, thingsToCheck } from '../needs/wording';
import { makePlan, outlookOf, tickOf, type Picks } from '../plan';
import { TargetFields } from '../target/target-fields';
import { ChangeList } from './change-list';
import { FailingCells, KernelChoice, MissingKernel } from './kernel-choice';
import { addsPandasHelper, PandasChoice } from './pandas-choice';
import { Preview } from './preview';

export interface Question {
  /** `switch` asks about the kernel alone. */
  readonly mode: 'migrate' | 'switch';
  readonly scan: Scan;
  /** The installed kernels of the notebook's language, the likeliest first. */
  readonly kernels: readonly Kernel[];
  readonly liveKernel: string | null;
  readonly settings: IMigrationSettings;
}

export interface Answer {
  readonly fix: Fix;
  readonly save: boolean;
}

function Body(
  props: Question & { initial: Picks; onChange: (picks: Picks) => void }
): React.ReactElement {
  const { mode, kernels, liveKernel, settings } = props;
  const [picks, setPicks] = React.useState(props.initial);
  const [shownKey, setShownKey] = React.useState<string | null>(null);
  const { ticks, kernel } = picks;
  const pick = (change: Partial<Picks>): void => {
    setPicks({ ...picks, ...change });
    props.onChange({ ...picks, ...change });
  };

  useSignal(settings.changed);
  const { options } = settings;
  const { value, error } = useResult(async () => {
    const plan = await makePlan(props.scan, options, picks);
    return { plan, ...(await outlookOf(plan)) };
  }, [options, picks]);
  const scan = value?.plan.scan ?? props.scan;
  const kernelFinding = scan.findings.find(isKernelFinding);
  const shown = scan.findings.find(
    ({ key, level }) => key === shownKey && level !== 'manual'
  );

  const tick = (findings: readonly Finding[], isTicked: boolean): void => {
    const changed = findings.map(tickOf);
    const others = (ticks ?? []).filter(each => !changed.includes(each));
    const ticked = isTicked ? (kernel ?? kernels[0] ?? null) : null;
    pick({
      ticks: isTicked ? [...others, ...changed] : others,
      kernel: findings.some(isKernelFinding) ? ticked : kernel
    });
  };
  const kernelChoice = kernelFinding && kernels.length > 0 && (
    <KernelChoice
      oldName={scan.analysis.kernel.displayName}
      kernels={kernels}
      chosen={kernel}
      mayStay={mode === 'migrate'}
      onChange={kernel => pick({ kernel })}
    />
  );

  return (
    <div className={`jp-SparkMigrate-dialog jp-mod-${mode}`}>
      {ticks ? (
        <>
          <TargetFields settings={settings} scan={scan}>
            {kernelChoice}
          </TargetFields>
          {value && (options.plainPandas || addsPandasHelper(value.plan)) && (
            <PandasChoice settings={settings} />
          )}
          <div className="jp-SparkMigrate-halves">
            <div
              className="jp-SparkMigrate-changeList"
              tabIndex={0}
              role="group"
              aria-label={trans.__('Fixes')}
            >
              <ChangeList
                scan={scan}
                shownKey={shownKey}
                onShow={setShownKey}
                isTicked={finding =>
                  isKernelFinding(finding)
                    ? kernel !== null
                    : ticks.includes(tickOf(finding))
                }
                onTick={tick}
              />
            </div>
            <div
              key={shownKey}
              className="jp-SparkMigrate-preview"
              tabIndex={0}
              role="group"
              aria-label={trans.__('Preview')}
            >
              {value && (
                <Preview
                  plan={value.plan}
                  finding={shown}
                  onShowAll={() => setShownKey(null)}
                />
              )}
            </div>
          </div>
        </>
      ) : (
        <>
          {kernelChoice}
          {kernel && kernelFinding?.level === 'review' && (
            <Notice kind="warning">{kernelFinding.message}</Notice>
          )}
        </>
      )}
      {kernelFinding && kernels.length === 0 && scan.language && (
        <MissingKernel language={scan.language} />
      )}
      {settings.problem && <Notice kind="warning">{settings.problem}</Notice>}
      {error !== undefined && <Notice kind="error">{messageOf(error)}</Notice>}
      {value && !scan.source.file && (
        <FailingCells
          cells={value.failingCells}
          switchesKernel={kernel !== null}
        />
      )}
      {value && value.needs.length > 0 && (
        <Notice kind="info">
          {trans.__(
            '%1: the notebook uses %2. See “Before you run” in the sidebar.',
            thingsToCheck(value.needs.length),
            countNeeds(value.needs)
          )}
        </Notice>
      )}
      {kernel && kernel.name !== liveKernel && (
        <p>
          {trans.__('A new kernel starts, and all variables will be lost.')}
        </p>
      )}
    </div>
  );
}

/** Shows what would change, and resolves to the fix that the user accepts, if any. */
export async function askToMigrate(question: Question): Promise<Answer | null> {
  const { mode, scan, kernels, settings } = question;
  let picks: Picks = {
    ticks: mode === 'migrate' ? [] : null,
    kernel: (needsSwitch(scan) && kernels[0]) || null
  };
  // Given a React widget itself, Dialog would move its <select> elements about.
  const body = new Panel();
  // Tab wraps to what had a tabindex when the dialog opened, before React had drawn.
  body.node.tabIndex = -1;
  body.addWidget(
    ReactWidget.create(
      <Body {...question} initial={picks} onChange={next => (picks = next)} />
    )
  );
  const canAccept = mode === 'migrate' || picks.kernel !== null;
  const migrateTitle = scan.source.file
    ? trans.__('Migrate File')
    : trans.__('Migrate Notebook');
  const { button, isChecked } = await showDialog({
    title: mode === 'migrate' ? migrateTitle : trans.__('Switch Kernel'),
    body,
    checkbox: canAccept
      ? { label: trans.__('Save afterwards'), checked: true }
      : null,
    buttons: canAccept
      ? [
          Dialog.cancelButton(),
          Dialog.okButton({
            label: mode === 'migrate' ? trans.__('Migrate') : trans.__('Switch')
          })
        ]
      : [Dialog.cancelButton({ label: trans.__('Close') })]
  });
  return button.accept
    ? {
        fix: (await makePlan(scan, settings.options, picks)).fix,
        save: isChecked === true
      }
    : null;
}
