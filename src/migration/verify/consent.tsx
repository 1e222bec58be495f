import { Dialog, showDialog } from '@jupyterlab/apputils';
import React from 'react';

import type { Write } from '../../engine';
import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';

function WritingCell(props: {
  index: number;
  writes: readonly Write[];
  allowed: Set<number>;
}): React.ReactElement {
  const { index, writes, allowed } = props;
  return (
    <label>
      <input
        type="checkbox"
        onChange={({ target }) =>
          target.checked ? allowed.add(index) : allowed.delete(index)
        }
      />
      <span>{trans.__('Cell %1', index + 1)}</span>
      <span>
        {writes
          .filter(({ cellIndex }) => cellIndex === index)
          .map(({ code }, at) => (
            <code key={at}>{code}</code>
          ))}
      </span>
    </label>
  );
}

/** Those of `writes` that must not run, or null if nothing may. */
export async function askToRun(
  writes: readonly Write[]
): Promise<Write[] | null> {
  const allowed = new Set<number>();
  const cells = [...new Set(writes.map(({ cellIndex }) => cellIndex))];
  const { button } = await showDialog({
    title: trans.__('Verify Notebook'),
    body: (
      <div className="jp-SparkMigrate-consent">
        <p>
          {trans.__(
            'Verify runs the code of this notebook in a kernel of its own, and compares what each cell shows with what it showed before. The notebook itself does not change.'
          )}
        </p>
        {cells.length > 0 ? (
          <fieldset>
            <legend>
              {trans.__(
                'These cells may write. They are skipped unless you tick them.'
              )}
            </legend>
            {cells.map(index => (
              <WritingCell key={index} {...{ index, writes, allowed }} />
            ))}
          </fieldset>
        ) : (
          <p>{trans.__('No cell was found that writes files or tables.')}</p>
        )}
        <Notice kind="warning">
          {trans.__(
            'Verify cannot see inside libraries. If a library call writes or sends something, it will do so again.'
          )}
        </Notice>
      </div>
    ),
    buttons: [
      Dialog.cancelButton(),
      Dialog.okButton({ label: trans.__('Run') })
    ]
  });
  return button.accept
    ? writes.filter(({ cellIndex }) => !allowed.has(cellIndex))
    : null;
}
