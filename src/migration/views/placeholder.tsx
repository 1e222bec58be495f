import { checkIcon, listIcon, type LabIcon } from '@jupyterlab/ui-components';
import React from 'react';

import type { Need } from '../../engine';
import { trans } from '../../lab/translation';
import { migrateIcon } from '../icon';
import type { MigrationModel } from '../model';

export function Placeholder(props: {
  icon: LabIcon;
  title: string;
  text: string;
}): React.ReactElement {
  return (
    <div className="jp-SparkMigrate-placeholder" role="status">
      <props.icon.react width="32px" height="32px" />
      <h3>{props.title}</h3>
      <p>{props.text}</p>
    </div>
  );
}

/** It calls a notebook complete only once it is known to have no needs. */
export function NoFindings(props: {
  model: MigrationModel;
  needs?: readonly Need[] | null;
}): React.ReactElement {
  const { model, needs } = props;
  const { notebook } = model.document;
  if (!model.isScanned || (notebook && !needs)) {
    return (
      <Placeholder icon={migrateIcon} title={trans.__('Scanning…')} text="" />
    );
  }
  if (needs?.length) {
    return (
      <Placeholder
        icon={listIcon}
        title={trans._n(
          '%1 thing to check',
          '%1 things to check',
          needs.length
        )}
        text={trans.__(
          'No fix is left, but whether the notebook runs depends on what “Before you run” lists below.'
        )}
      />
    );
  }
  if (model.scan?.ignored.length) {
    return (
      <Placeholder
        icon={checkIcon}
        title={trans.__('Nothing left to fix')}
        text={trans.__('Only ignored findings remain.')}
      />
    );
  }
  if (model.hadFindings) {
    return (
      <Placeholder
        icon={checkIcon}
        title={trans.__('Migration complete')}
        text={trans.__('No old Spark code is left.')}
      />
    );
  }
  return (
    <Placeholder
      icon={checkIcon}
      title={trans.__('Nothing to migrate')}
      text={
        notebook || model.scan
          ? trans.__('No old Spark code was found.')
          : trans.__(
              'Only notebooks, Python and Scala files and pom.xml are checked.'
            )
      }
    />
  );
}
