import React from 'react';

import { targetOf, type Target } from '../../engine';
import { Notice } from '../../lab/controls';
import { Input, Labelled, Select } from '../../lab/fields';
import { trans } from '../../lab/translation';
import { shownMaster } from '../../snippets/session';

const FIRST_MASTERS: Record<Target, string> = {
  local: '',
  cluster: 'yarn',
  connect: 'connect'
};

function faultIn(address: string, target: Target): string | undefined {
  if (target === 'cluster') {
    return /^(yarn|(spark|k8s|mesos):\/\/\S+)$/.test(address)
      ? undefined
      : trans.__(
          'A master looks like `yarn`, `spark://host:7077` or `k8s://https://host:6443`.'
        );
  }
  if (!/^(sc:\/\/\S+)?$/.test(address)) {
    return trans.__('A Connect URL looks like `sc://host:15002`.');
  }
  return shownMaster(address) === address
    ? undefined
    : trans.__(
        'A token is never stored, or written into a notebook. Empty this field, and put the whole URL in `SPARK_REMOTE`.'
      );
}

/** Stars that the user is deleting stay as they are. */
const hideToken = (text: string): string =>
  text.replace(/(;token=)(?!\*{0,3}(;|$))[^;]*/gi, '$1***');

/** The kind of target and its address. Only a well-formed address with no secret is passed on. */
export function MasterField(props: {
  master: string;
  onChange: (master: string) => void;
}): React.ReactElement {
  const { master, onChange } = props;
  const target = targetOf({ master });
  const [draft, setDraft] = React.useState<{
    master: string;
    text: string;
    fault: string;
  }>();
  const { text = shownMaster(master).replace(/^connect$/, ''), fault } =
    draft?.master === master ? draft : {};

  const type = (typed: string): void => {
    const fault = faultIn(typed.trim(), target);
    setDraft(fault ? { master, text: hideToken(typed), fault } : undefined);
    if (!fault) {
      onChange(typed.trim() || 'connect');
    }
  };
  // A dialog turns its accept button off when, after an input event, it finds an error.
  React.useEffect(
    () => void document.dispatchEvent(new Event('input')),
    [fault]
  );

  return (
    <>
      <Labelled label={trans.__('Where Spark will run')}>
        <Select
          value={target}
          options={[
            { value: 'local', label: trans.__("This kernel's own Spark") },
            { value: 'cluster', label: trans.__('A cluster') },
            { value: 'connect', label: trans.__('Spark Connect') }
          ]}
          onChange={chosen => {
            setDraft(undefined);
            onChange(FIRST_MASTERS[chosen as Target]);
          }}
        />
      </Labelled>
      {target !== 'local' && (
        <Labelled
          label={
            target === 'cluster' ? trans.__('Master') : trans.__('Connect URL')
          }
        >
          <Input
            value={text}
            placeholder={
              target === 'connect' ? 'sc://host:15002' : 'spark://host:7077'
            }
            isInvalid={fault !== undefined}
            onChange={type}
          />
        </Labelled>
      )}
      {fault && <Notice kind="warning">{fault}</Notice>}
    </>
  );
}
