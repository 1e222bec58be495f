import React, { useState } from 'react';

import { isName } from '../../engine/syntax/magics';
import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import {
  datasetCells,
  type Form,
  type Frame,
  type Outline,
  type Target
} from '../../snippets/datasets';
import type { Workbench } from '../workbench';
import { CodePreview, Input, Labelled, Select } from './controls';
import { showForm, Submission } from './form-dialog';

/** The frames that each form can write. A name that is typed in is taken for the first kind. */
const KINDS: Record<Form, readonly Frame['kind'][]> = {
  pyspark: ['spark', 'pandas'],
  pandas: ['pandas'],
  scala: ['spark'],
  r: ['r']
};

interface FormProps {
  workbench: Workbench;
  target: Target;
  outline: Outline;
}

function FrameForm({ workbench, target, outline }: FormProps): JSX.Element {
  const { languages } = workbench;
  const { form } = target;
  const frames = outline.frames.filter(({ kind }) =>
    KINDS[form].includes(kind)
  );
  const [picked, setPicked] = useState(frames[0]?.name ?? '');
  const [typed, setTyped] = useState(frames.length > 0 ? '' : 'df');

  const name = picked || typed.trim();
  const frame = frames.find(known => known.name === name) ?? {
    name,
    kind: KINDS[form][0],
    above: true
  };
  const valid = isName(form === 'r' ? name.replaceAll('.', 'x') : name);
  const kinds = { spark: 'Spark', pandas: 'pandas', r: 'R' };
  return (
    <>
      {frames.length > 0 ? (
        <Labelled label={trans.__('Data frame to append')}>
          <Select
            value={picked}
            onChange={setPicked}
            options={[
              ...frames.map(({ name, kind }) => ({
                value: name,
                label: `${name} (${kinds[kind]})`
              })),
              { value: '', label: trans.__('Another variable…') }
            ]}
          />
        </Labelled>
      ) : (
        <Notice>
          {trans.__(
            'No %1 data frame was found in the notebook. Name the variable that will hold it.',
            kinds[KINDS[form][0]]
          )}
        </Notice>
      )}
      {picked === '' && (
        <Labelled label={trans.__('Variable')}>
          <Input autoFocus value={typed} onChange={setTyped} />
        </Labelled>
      )}
      {!frame.above && (
        <Notice kind="warning">
          {trans.__(
            '`%1` is defined below the new cell. Run that first.',
            name
          )}
        </Notice>
      )}
      {valid ? (
        <CodePreview
          code={datasetCells(target, { kind: 'write', frame }, outline)[0]}
          form={form}
          languages={languages}
        />
      ) : (
        name && (
          <Notice kind="error">
            {trans.__('That is not the name of a variable.')}
          </Notice>
        )
      )}
      <Submission run={valid ? () => frame : undefined} />
    </>
  );
}

export function chooseFrame(
  workbench: Workbench,
  target: Target,
  outline: Outline
): Promise<Frame | null> {
  return showForm({
    title: trans.__('Write to %1', target.dataset.name),
    acceptLabel: trans.__('Insert Cell'),
    body: <FrameForm {...{ workbench, target, outline }} />
  });
}
