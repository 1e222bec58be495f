import React from 'react';

import {
  groupNeeds,
  type Need,
  type NeedGroup,
  type ScanHooks
} from '../../engine';
import { Message, Notice } from '../../lab/controls';
import { useResult, type Result } from '../../lab/hooks';
import { trans } from '../../lab/translation';
import type { MigrationModel } from '../model';
import { revealFinding } from '../reveal';
import { needsInSlices } from '../scanner';
import type { Tracked } from '../tracker';
import { Paged } from '../views/parts';
import { MapPath } from './map-path';
import { countNeeds, kindName } from './wording';

/** Needs cost more than findings, so they wait for a longer pause in typing. */
const PAUSE_MS = 300;

/** Null while the document is unread. */
export function useNeeds({
  source,
  scan,
  settings
}: MigrationModel): Result<readonly Need[] | null> {
  // A migrated notebook has no scan to spare its cells another parse.
  const last = React.useRef<ScanHooks['previous']>();
  return useResult(
    async () =>
      source &&
      needsInSlices(
        source,
        settings.options,
        scan ?? last.current,
        kept => (last.current = kept)
      ),
    [source],
    PAUSE_MS
  );
}

export function Written(): React.ReactElement {
  return (
    <span
      className="jp-SparkMigrate-level jp-mod-review"
      title={trans.__('The notebook writes here.')}
    >
      {trans.__('written')}
    </span>
  );
}

function Group(props: {
  group: NeedGroup<Need>;
  tracked: Tracked;
}): React.ReactElement {
  const { group, tracked } = props;
  const { kind, name, needs } = group;
  return (
    <li className="jp-SparkMigrate-needGroup">
      <div>
        {kindName(group)} <b>{name}</b>
      </div>
      {needs.map((need, index) => (
        <React.Fragment key={index}>
          <button
            type="button"
            className="jp-SparkMigrate-need"
            onClick={() => void revealFinding(tracked, need)}
          >
            <span className="jp-SparkMigrate-link">
              {trans.__('Cell %1', need.cellIndex + 1)}
            </span>{' '}
            {need.written && <Written />} {need.value !== name && need.value}
          </button>
          {need.message !== needs[index + 1]?.message && (
            <Message text={need.message} />
          )}
        </React.Fragment>
      ))}
      {kind === 'path' && (
        <MapPath root={name} settings={tracked.model.settings} />
      )}
    </li>
  );
}

/** What the notebook takes from outside itself. It opens once no finding is left. */
export function NeedsSection(props: {
  /** Absent until they are known. */
  needs?: readonly Need[] | null;
  tracked: Tracked;
}): React.ReactElement {
  const { needs, tracked } = props;
  const [wish, setWish] = React.useState<boolean>();
  const isOpen = wish ?? tracked.model.findings.length === 0;
  return (
    <details
      className="jp-SparkMigrate-needs"
      open={isOpen}
      onToggle={event => setWish(event.currentTarget.open)}
    >
      <summary>{trans.__('Before you run (%1)', needs?.length ?? '…')}</summary>
      {isOpen && needs && (
        <>
          <Notice>
            {needs.length > 0
              ? trans.__(
                  'This notebook uses %1. Check each where Spark will run.',
                  countNeeds(needs)
                )
              : trans.__(
                  'No path, table, package or setting was found to check.'
                )}
          </Notice>
          <Paged items={groupNeeds(needs)}>
            {groups => (
              <ul>
                {groups.map(group => (
                  <Group
                    key={`${group.kind} ${group.name}`}
                    group={group}
                    tracked={tracked}
                  />
                ))}
              </ul>
            )}
          </Paged>
        </>
      )}
    </details>
  );
}
