import { Dialog, showDialog } from '@jupyterlab/apputils';
import React from 'react';

import type { Finding, Fix, Kernel, Scan } from '../../engine';
import { Message, Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { isKernelFinding, needsSwitch } from '../availability';
import { messageOf } from '../errors';
import { makePlan, type Choices, type Plan } from '../plan';
import { placeOf } from '../wording';
import { Changes, changesOf } from './changes';
import { FailingCells, KernelChoice, MissingKernel } from './kernel-choice';
import { LevelTag } from './parts';

export interface Question {
  /** `switch` asks about the kernel alone. */
  readonly mode: 'migrate' | 'switch';
  readonly scan: Scan;
  /** The installed kernels of the notebook's language, the likeliest first. */
  readonly kernels: readonly Kernel[];
  readonly liveKernel: string | null;
}

export interface Answer {
  readonly fix: Fix;
  readonly save: boolean;
}

/** The plan for the latest choices that have one, or why there is none. */
function usePlan(scan: Scan, choices: Choices): Plan | string | undefined {
  const [plan, setPlan] = React.useState<Plan | string>();
  React.useEffect(() => {
    let isLatest = true;
    void makePlan(scan, choices)
      .catch(messageOf)
      .then(result => isLatest && setPlan(result));
    return () => {
      isLatest = false;
    };
  }, [scan, choices]);
  return plan;
}

function FixChoices(props: {
  scan: Scan;
  ticked: readonly Finding[];
  onChange: (ticked: readonly Finding[]) => void;
}): React.ReactElement {
  const { scan, ticked, onChange } = props;
  const [safe, review, manual] = ['safe', 'review', 'manual'].map(level =>
    scan.findings.filter(each => each.level === level && !isKernelFinding(each))
  );
  const describe = (finding: Finding): React.ReactElement => (
    <span>
      <b>{placeOf(finding, scan.source)}</b> <Message text={finding.message} />
    </span>
  );
  return (
    <>
      {safe.length > 0 && (
        <section>
          <h3>
            <LevelTag level="safe" count={safe.length} />
          </h3>
          <p>
            {trans.__('Applied in any case: the behaviour stays the same.')}
          </p>
        </section>
      )}
      {review.length > 0 && (
        <section>
          <h3>
            <LevelTag level="review" count={review.length} />
          </h3>
          <p>{trans.__('The behaviour changes. Tick what you accept.')}</p>
          {review.length > 1 && (
            <label>
              <input
                type="checkbox"
                checked={ticked.length === review.length}
                onChange={({ target }) =>
                  onChange(target.checked ? review : [])
                }
              />
              <b>{trans.__('All')}</b>
            </label>
          )}
          {review.map(finding => (
            <label key={finding.key}>
              <input
                type="checkbox"
                checked={ticked.includes(finding)}
                onChange={({ target }) =>
                  onChange(
                    target.checked
                      ? [...ticked, finding]
                      : ticked.filter(other => other !== finding)
                  )
                }
              />
              {describe(finding)}
            </label>
          ))}
        </section>
      )}
      {manual.length > 0 && (
        <section>
          <h3>
            <LevelTag level="manual" count={manual.length} />
          </h3>
          <p>{trans.__('Left for you to do.')}</p>
          {manual.map(finding => (
            <p key={finding.key}>{describe(finding)}</p>
          ))}
        </section>
      )}
    </>
  );
}

function Body(
  props: Question & { initial: Choices; onChange: (choices: Choices) => void }
): React.ReactElement {
  const { mode, scan, kernels, liveKernel } = props;
  const [choices, setChoices] = React.useState(props.initial);
  const choose = (change: Partial<Choices>): void => {
    setChoices({ ...choices, ...change });
    props.onChange({ ...choices, ...change });
  };
  const kernelFinding = scan.findings.find(isKernelFinding);
  const plan = usePlan(scan, choices);
  const changes = React.useMemo(
    () => (typeof plan === 'object' ? changesOf(plan.fix, scan.findings) : []),
    [plan, scan]
  );

  return (
    <div className={`jp-SparkMigrate-dialog jp-mod-${mode}`}>
      <div className="jp-SparkMigrate-choices">
        {choices.review && (
          <div
            className="jp-SparkMigrate-scroller"
            tabIndex={0}
            role="group"
            aria-label={trans.__('Fixes')}
          >
            <FixChoices
              scan={scan}
              ticked={choices.review}
              onChange={review => choose({ review })}
            />
          </div>
        )}
        {needsSwitch(scan) && scan.language && (
          <section className="jp-SparkMigrate-kernelChoice">
            <h3>
              {trans.__('Switch from %1 to', scan.analysis.kernel.displayName)}
            </h3>
            {kernels.length > 0 ? (
              <KernelChoice
                kernels={kernels}
                chosen={choices.kernel}
                mayStay={mode === 'migrate'}
                liveKernel={liveKernel}
                onChange={kernel => choose({ kernel })}
              />
            ) : (
              <MissingKernel language={scan.language} />
            )}
          </section>
        )}
        {choices.kernel && kernelFinding?.level === 'review' && (
          <Notice kind="warning">{kernelFinding.message}</Notice>
        )}
        {typeof plan === 'string' && <Notice kind="error">{plan}</Notice>}
        {typeof plan === 'object' && !scan.source.file && (
          <FailingCells
            cells={plan.failingCells}
            switchesKernel={choices.kernel !== null}
          />
        )}
      </div>
      {mode === 'migrate' && (
        <div
          className="jp-SparkMigrate-preview"
          tabIndex={0}
          role="group"
          aria-label={trans.__('Preview')}
        >
          <Changes changes={changes} />
          {plan && changes.length === 0 && (
            <p>{trans.__('No code changes.')}</p>
          )}
        </div>
      )}
    </div>
  );
}

/** Shows what would change, and resolves to the fix that the user accepts, if any. */
export async function askToMigrate(question: Question): Promise<Answer | null> {
  const { mode, scan, kernels } = question;
  let choices: Choices = {
    review: mode === 'migrate' ? [] : null,
    kernel: (needsSwitch(scan) && kernels[0]) || null
  };
  const canAccept = mode === 'migrate' || choices.kernel !== null;
  const migrateTitle = scan.source.file
    ? trans.__('Migrate File')
    : trans.__('Migrate Notebook');
  const { button, isChecked } = await showDialog({
    title: mode === 'migrate' ? migrateTitle : trans.__('Switch Kernel'),
    body: (
      <Body
        {...question}
        initial={choices}
        onChange={next => (choices = next)}
      />
    ),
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
    ? { fix: (await makePlan(scan, choices)).fix, save: isChecked === true }
    : null;
}
