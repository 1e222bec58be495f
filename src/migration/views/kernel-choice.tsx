import React from 'react';

import type { Kernel, Language } from '../../engine';
import { Notice } from '../../lab/controls';
import { Labelled, Select } from '../../lab/fields';
import { trans } from '../../lab/translation';

function howToInstall(language: Language): string {
  return {
    python: trans.__(
      'No Python 3 kernel is installed. Run `pip install ipykernel` where JupyterLab runs, then reload this page.'
    ),
    scala: trans.__(
      'No Scala kernel is installed, and Scala code cannot run on another. Apache Toree 0.5 runs on Spark 3.5 and dies on Spark 4, so give it a Spark of its own. Run `python3 -m venv toree`, `toree/bin/pip install toree==0.5.0 "pyspark==3.5.*"` and `toree/bin/jupyter-toree install --user --spark_home="$(toree/bin/find_spark_home.py)"`. Then reload this page, and choose 3.5 under New Spark.'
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
  oldName: string;
  kernels: readonly Kernel[];
  chosen: Kernel | null;
  /** Whether staying on the old kernel is among the choices. */
  mayStay: boolean;
  onChange: (kernel: Kernel | null) => void;
}): React.ReactElement {
  const { oldName, kernels, chosen, mayStay, onChange } = props;
  return (
    <Labelled label={trans.__('Kernel, in place of %1', oldName)}>
      <Select
        value={chosen?.name ?? ''}
        options={[
          ...kernels.map(({ name, displayName }) => ({
            value: name,
            label: displayName
          })),
          ...(mayStay
            ? [{ value: '', label: trans.__('Do not switch yet') }]
            : [])
        ]}
        onChange={value =>
          onChange(kernels.find(({ name }) => name === value) ?? null)
        }
      />
    </Labelled>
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
