import React from 'react';

import type { Scan } from '../../engine';
import { maskSecrets } from '../../engine/core/secrets';
import { ActionButton, Notice } from '../../lab/controls';
import { Labelled, Select } from '../../lab/fields';
import { useSignal } from '../../lab/hooks';
import type { IMigrationSettings } from '../../lab/settings';
import { trans } from '../../lab/translation';
import { MasterField } from './master-field';
import { describeTarget, explainOldSpark, explainTarget } from './wording';

const OLD_VERSIONS = '1.6 2 2.3 2.4 3 3.0 3.1 3.2 3.3 3.4 3.5 4.0'.split(' ');
const NEW_VERSIONS = ['3.5', '4.0', '4.1'];

interface TargetProps {
  settings: IMigrationSettings;
  /** Tells what the notebook shows of its old Spark. */
  scan?: Scan | null;
}

/** The settings may name a version that we do not list. */
const including = (versions: string[], chosen: string): string[] =>
  chosen === '' || versions.includes(chosen)
    ? versions
    : [...versions, chosen].sort();

/** Where Spark will run, and its old and new version. A choice goes straight to the settings. */
export function TargetFields({
  settings,
  scan,
  children
}: React.PropsWithChildren<TargetProps>): React.ReactElement {
  useSignal(settings.changed);
  const { options } = settings;
  const { master, fromSpark, toSpark } = options;
  return (
    <div className="jp-SparkMigrate-target">
      <div className="jp-SparkMigrate-fields">
        <MasterField
          master={master}
          onChange={master => settings.choose({ master })}
        />
        <div className="jp-SparkMigrate-versions">
          <Labelled label={trans.__('Old Spark')}>
            <Select
              value={fromSpark}
              options={[
                { value: '', label: trans.__('Detect') },
                ...including(OLD_VERSIONS, fromSpark)
              ]}
              onChange={fromSpark => settings.choose({ fromSpark })}
            />
          </Labelled>
          <Labelled label={trans.__('New Spark')}>
            <Select
              value={toSpark}
              options={including(NEW_VERSIONS, toSpark)}
              onChange={toSpark => settings.choose({ toSpark })}
            />
          </Labelled>
        </div>
        {children}
      </div>
      <Notice>{`${explainTarget(master)} ${explainOldSpark(options, scan)}`}</Notice>
    </div>
  );
}

function MappedPaths({ settings }: TargetProps): React.ReactElement {
  const entries = Object.entries(settings.options.pathMap);
  const remove = (old: string): void =>
    settings.choose({
      pathMap: Object.fromEntries(entries.filter(([from]) => from !== old))
    });
  return (
    <>
      {entries.map(([from, to]) => (
        <div key={from} className="jp-SparkMigrate-mapping">
          <span>{maskSecrets(trans.__('%1 → %2', from, to))}</span>
          <ActionButton onClick={() => remove(from)}>
            {trans.__('Unmap')}
          </ActionButton>
        </div>
      ))}
    </>
  );
}

/** The target in one line, which opens to change it. */
export function TargetDetails(props: TargetProps): React.ReactElement {
  const { settings } = props;
  useSignal(settings.changed);
  const [isOpen, setOpen] = React.useState(false);
  return (
    <>
      <details
        className="jp-SparkMigrate-targetDetails"
        onToggle={event => setOpen(event.currentTarget.open)}
      >
        <summary title={trans.__('Change where Spark will run')}>
          {trans.__('Target: %1', describeTarget(settings.options))}
        </summary>
        {isOpen && (
          <>
            <TargetFields {...props} />
            <MappedPaths settings={settings} />
          </>
        )}
      </details>
      {settings.problem && <Notice kind="warning">{settings.problem}</Notice>}
    </>
  );
}
