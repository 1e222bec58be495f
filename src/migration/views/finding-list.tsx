import React from 'react';

import type { Finding, Scan } from '../../engine';
import { ActionButton, Message } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { Actions } from '../actions';
import type { Tracked } from '../tracker';
import { placeOf } from '../wording';
import { FindingItem } from './finding';
import { Paged } from './parts';

interface ListProps {
  scan: Scan;
  tracked: Tracked;
  actions: Actions;
}

export function FindingList({
  scan,
  tracked,
  actions
}: ListProps): React.ReactElement {
  const { selectedKey, document } = tracked.model;

  const byPlace = (findings: readonly Finding[]): React.ReactNode => {
    const groups = new Map<string, Finding[]>();
    for (const finding of findings) {
      const place = placeOf(finding, scan.source);
      groups.set(place, [...(groups.get(place) ?? []), finding]);
    }
    return [...groups].map(([place, group]) => (
      <section key={group[0].key} className="jp-SparkMigrate-group">
        <h3>{place}</h3>
        <ul>
          {group.map(finding => (
            <FindingItem
              key={finding.key}
              finding={finding}
              tracked={tracked}
              actions={actions}
              scan={finding.key === selectedKey ? scan : null}
              readOnly={document.readOnly}
            />
          ))}
        </ul>
      </section>
    ));
  };

  return (
    <Paged
      items={scan.findings}
      including={scan.findings.findIndex(({ key }) => key === selectedKey)}
    >
      {byPlace}
    </Paged>
  );
}

export function IgnoredList({
  scan,
  tracked: { model },
  actions
}: ListProps): React.ReactElement {
  return (
    <details className="jp-SparkMigrate-ignored">
      <summary>{trans.__('Ignored (%1)', scan.ignored.length)}</summary>
      <ul>
        {scan.ignored.map(finding => (
          <li key={finding.key} className="jp-SparkMigrate-finding">
            <div className="jp-SparkMigrate-findingHead">
              <span className="jp-SparkMigrate-findingTitle">
                {placeOf(finding, scan.source)}
                <span className="jp-SparkMigrate-rule">{finding.rule}</span>
              </span>
              <Message text={finding.message} />
            </div>
            <div className="jp-SparkMigrate-buttons">
              <ActionButton
                disabled={model.document.readOnly}
                onClick={() => void actions.restore(model, finding)}
              >
                {trans.__('Restore')}
              </ActionButton>
            </div>
          </li>
        ))}
      </ul>
    </details>
  );
}
