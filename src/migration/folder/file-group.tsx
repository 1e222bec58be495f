import React from 'react';

import type { Finding, Need } from '../../engine';
import { Message } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { thingsToCheck } from '../needs/wording';
import { LevelCounts, LevelTag, Paged } from '../views/parts';
import { placeOf } from '../wording';
import { pathWithin, type FileResult, type StatusGroup } from './results';

export type OpenHandler = (path: string, at?: Finding | Need) => Promise<void>;

interface Shared {
  folder: string;
  /** Where set, only this rule's findings are shown. */
  rule: string | null;
  onOpen: OpenHandler;
}

function FileRow(props: Shared & { result: FileResult }): React.ReactElement {
  const { result, folder, rule, onOpen } = props;
  const { path, needs, problem, snapshot } = result;
  const findings = result.findings.filter(each => !rule || each.rule === rule);
  const [isOpen, setOpen] = React.useState(rule !== null);
  const name = pathWithin(folder, path);
  const aside = problem ?? (needs.length > 0 && thingsToCheck(needs.length));
  const remark = aside && (
    <span className="jp-SparkMigrate-aside">{aside}</span>
  );

  if (!snapshot) {
    return (
      <li className="jp-SparkMigrate-fileRow">
        <button
          type="button"
          className="jp-SparkMigrate-link"
          onClick={() => void onOpen(path)}
        >
          {name}
        </button>
        {remark}
      </li>
    );
  }
  return (
    <li>
      <details
        open={isOpen}
        onToggle={event => setOpen(event.currentTarget.open)}
      >
        <summary className="jp-SparkMigrate-fileRow">
          {name}
          <LevelCounts findings={findings} />
          {remark}
        </summary>
        {isOpen &&
          findings.map(finding => (
            <button
              key={finding.key}
              type="button"
              className="jp-SparkMigrate-findingRow"
              onClick={() => void onOpen(path, finding)}
            >
              <span className="jp-SparkMigrate-link">
                {placeOf(finding, snapshot.source)}
              </span>
              <LevelTag level={finding.level} />
              <Message text={finding.message} />
            </button>
          ))}
      </details>
    </li>
  );
}

/** The files of one status. */
export function FileGroup({
  group,
  ...shared
}: Shared & { group: StatusGroup }): React.ReactElement | null {
  const { rule } = shared;
  const results = group.results.filter(
    ({ findings }) => !rule || findings.some(each => each.rule === rule)
  );
  return results.length === 0 ? null : (
    <details
      className="jp-SparkMigrate-files"
      data-status={group.status}
      open={group.status !== 'clean'}
    >
      <summary>
        <h3>{trans.__('%1 (%2)', group.name, results.length)}</h3>
      </summary>
      <Paged items={results}>
        {shown => (
          <ul>
            {shown.map(result => (
              <FileRow
                key={`${rule} ${result.path}`}
                result={result}
                {...shared}
              />
            ))}
          </ul>
        )}
      </Paged>
    </details>
  );
}
