import { Dialog, showDialog } from '@jupyterlab/apputils';
import type { IOutput } from '@jupyterlab/nbformat';
import type { NotebookPanel } from '@jupyterlab/notebook';
import { OutputAreaModel, SimplifiedOutputArea } from '@jupyterlab/outputarea';
import { ReactWidget } from '@jupyterlab/ui-components';
import { Widget } from '@lumino/widgets';
import React from 'react';

import { Message } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { withoutNoise, type CellVerdict, type RunCell } from '../../outputs';
import { VerdictTag } from './verdict';

type Renderers = NotebookPanel['content']['rendermime'];

export function hasOutputs({ old, now }: CellVerdict): boolean {
  return withoutNoise([...old.outputs, ...(now?.outputs ?? [])]).length > 0;
}

function Outputs(props: {
  title: string;
  cell?: RunCell;
  rendermime: Renderers;
}): React.ReactElement {
  const { title, cell, rendermime } = props;
  const host = React.useRef<HTMLDivElement>(null);
  const outputs = React.useMemo(
    () =>
      withoutNoise(cell?.outputs ?? []).map(output =>
        // Our own reasons, such as a kernel's death, come without these.
        ({ traceback: [], metadata: {}, ...output })
      ),
    [cell]
  );
  React.useEffect(() => {
    // Untrusted, so that showing a saved output runs no script.
    const values = outputs as unknown as IOutput[];
    const model = new OutputAreaModel({ values, trusted: false });
    const area = new SimplifiedOutputArea({ model, rendermime });
    Widget.attach(area, host.current!);
    return () => {
      area.dispose();
      model.dispose();
    };
  }, [outputs, rendermime]);
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <div ref={host} tabIndex={0} role="group" aria-label={title}>
        {outputs.length === 0 && (
          <p>{cell?.ran ? trans.__('No output') : trans.__('Not run')}</p>
        )}
      </div>
    </figure>
  );
}

/** Shows old beside new for each of `verdicts`. */
export async function showSideBySide(
  verdicts: readonly CellVerdict[],
  rendermime: Renderers
): Promise<void> {
  await showDialog({
    title: trans.__('Before and After the Migration'),
    // As a widget it is drawn once it is on the page, which output areas need.
    body: ReactWidget.create(
      <div className="jp-SparkMigrate-sideBySide">
        {verdicts.map(({ old, now, verdict, detail }) => (
          <section key={old.index}>
            <h3>
              {trans.__('Cell %1', old.index + 1)}
              <VerdictTag verdict={verdict} />
            </h3>
            <Message text={detail} />
            <Outputs
              title={trans.__('Before')}
              cell={old}
              {...{ rendermime }}
            />
            <Outputs title={trans.__('Now')} cell={now} {...{ rendermime }} />
          </section>
        ))}
      </div>
    ),
    buttons: [Dialog.okButton({ label: trans.__('Close') })]
  });
}
