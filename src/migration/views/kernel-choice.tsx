import React from 'react';

import type { Kernel, Language } from '../../engine';
import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';

function howToInstall(language: Language): string {
  return {
    python: trans.__(
      'No Python 3 kernel is installed. Run `pip install ipykernel` where JupyterLab runs, then reload this page.'
    ),
    scala: trans.__(
      'No Scala kernel is installed, and Scala code cannot run on another. Apache Toree 0.5 runs on Spark 3.5 and dies on Spark 4, so give it a Spark of its own. Run `python3 -m venv toree`, `toree/bin/pip install toree==0.5.0 "pyspark==3.5.*"` and `toree/bin/jupyter-toree install --user --spark_home="$(toree/bin/find_spark_home.py)"`. Then reload this page, and choose 3.5 as the Spark to migrate to.'
    ),
    r: trans.__(
      'No R kernel is installed. In R, run `install.packages("IRkernel")` and `IRkernel::installspec()`, then reload this page.'
    )
  }[language];
}

export function MissingKernel(props: {
  language: Language;
}): React.ReactElement {
  return <Notice kind="warning">{howToInstall(props.language)}</Notice>;
}

export function KernelChoice(props: {
  kernels: readonly Kernel[];
  chosen: Kernel | null;
  /** Whether staying on the old kernel is among the choices. */
  mayStay: boolean;
  liveKernel: string | null;
  onChange: (kernel: Kernel | null) => void;
}): React.ReactElement {
  const { kernels, chosen, mayStay, liveKernel, onChange } = props;
  return (
    <>
      {/* The dialog wraps the select, so it needs a parent of its own. */}
      <div>
        <select
          aria-label={trans.__('Kernel')}
          value={chosen?.name ?? ''}
          onChange={({ target }) =>
            onChange(kernels.find(({ name }) => name === target.value) ?? null)
          }
        >
          {kernels.map(({ name, displayName }) => (
            <option key={name} value={name}>
              {displayName}
            </option>
          ))}
          {mayStay && <option value="">{trans.__('Do not switch yet')}</option>}
        </select>
      </div>
      {chosen && chosen.name !== liveKernel && (
        <p>
          {trans.__('A new kernel starts, and all variables will be lost.')}
        </p>
      )}
    </>
  );
}

const MAX_LISTED_CELLS = 20;

export function FailingCells(props: {
  cells: readonly number[];
  switchesKernel: boolean;
}): React.ReactElement | null {
  const { cells, switchesKernel } = props;
  const first = cells.slice(0, MAX_LISTED_CELLS).join(', ');
  const listed = cells.length > MAX_LISTED_CELLS ? `${first}, …` : first;
  return cells.length === 0 ? null : (
    <Notice kind="warning">
      {switchesKernel
        ? trans._n(
            '%1 cell would still fail on the new kernel: cell %2.',
            '%1 cells would still fail on the new kernel: cells %2.',
            cells.length,
            listed
          )
        : trans._n(
            '%1 cell would still need migrating: cell %2.',
            '%1 cells would still need migrating: cells %2.',
            cells.length,
            listed
          )}
    </Notice>
  );
}
