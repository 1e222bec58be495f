import React from 'react';

import { ActionButton, Notice } from '../../lab/controls';
import { Input, Labelled } from '../../lab/fields';
import type { IMigrationSettings } from '../../lab/settings';
import { trans } from '../../lab/translation';

/** Stores where the paths that start with `root`, or with a longer start, are now. */
export function MapPath(props: {
  root: string;
  settings: IMigrationSettings;
}): React.ReactElement {
  const { root, settings } = props;
  const { pathMap } = settings.options;
  const [draft, setDraft] = React.useState<{ from: string; to: string } | null>(
    null
  );
  const [wasOpened, setOpened] = React.useState(false);
  if (!draft) {
    return (
      <div className="jp-SparkMigrate-buttons">
        <ActionButton
          autoFocus={wasOpened}
          onClick={() => {
            setDraft({ from: root, to: pathMap[root] ?? '' });
            setOpened(true);
          }}
        >
          {trans.__('Map this path…')}
        </ActionButton>
      </div>
    );
  }
  const [from, to] = [draft.from.trim(), draft.to.trim()];
  const isComplete = from !== '' && to !== '' && from !== to;
  const store = (): void => {
    if (isComplete) {
      settings.choose({ pathMap: { ...pathMap, [from]: to } });
      setDraft(null);
    }
  };
  const onKeyDown = (event: React.KeyboardEvent): void => {
    if (event.key === 'Enter') {
      // Or the key would press the button that gets the focus.
      event.preventDefault();
      store();
    } else if (event.key === 'Escape') {
      setDraft(null);
    }
  };
  return (
    <div className="jp-SparkMigrate-mapPath">
      <Labelled label={trans.__('Paths that started with')}>
        <Input
          value={draft.from}
          onKeyDown={onKeyDown}
          onChange={from => setDraft({ ...draft, from })}
        />
      </Labelled>
      <Labelled label={trans.__('Now start with')}>
        <Input
          autoFocus
          value={draft.to}
          onKeyDown={onKeyDown}
          onChange={to => setDraft({ ...draft, to })}
        />
      </Labelled>
      <Notice>
        {trans.__('Each use, in any notebook, becomes a fix to review.')}
      </Notice>
      <div className="jp-SparkMigrate-buttons">
        <ActionButton look="primary" disabled={!isComplete} onClick={store}>
          {trans.__('Map')}
        </ActionButton>
        <ActionButton look="quiet" onClick={() => setDraft(null)}>
          {trans.__('Cancel')}
        </ActionButton>
      </div>
    </div>
  );
}
