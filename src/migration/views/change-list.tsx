import React from 'react';

import type { Finding, Level, Scan } from '../../engine';
import { Message } from '../../lab/controls';
import { Checkbox } from '../../lab/fields';
import { trans } from '../../lab/translation';
import { isKernelFinding } from '../availability';
import { placeOf } from '../wording';
import { LevelTag, Paged } from './parts';

interface ListProps {
  scan: Scan;
  /** The key of the finding whose diff is shown. */
  shownKey: string | null;
  onShow: (key: string | null) => void;
  isTicked: (finding: Finding) => boolean;
  onTick: (findings: readonly Finding[], isTicked: boolean) => void;
}

function explain(level: Level): string {
  return {
    safe: trans.__('These keep the results the same. Click one to see it.'),
    review: trans.__('These change something. Tick what you accept.'),
    manual: trans.__('These are left for you to do.')
  }[level];
}

function Item(props: ListProps & { finding: Finding }): React.ReactElement {
  const { finding, scan, shownKey, onShow, isTicked, onTick } = props;
  const id = React.useId();
  const isShown = finding.key === shownKey;
  const place = isKernelFinding(finding)
    ? trans.__('Kernel')
    : placeOf(finding, scan.source);
  if (finding.level === 'manual') {
    return (
      <li>
        <span className="jp-SparkMigrate-change">
          <b>{place}</b> <Message text={finding.message} />
        </span>
      </li>
    );
  }
  return (
    <li>
      {finding.level === 'review' && (
        <input
          type="checkbox"
          aria-labelledby={id}
          checked={isTicked(finding)}
          onChange={({ target }) => onTick([finding], target.checked)}
        />
      )}
      <button
        id={id}
        type="button"
        className="jp-SparkMigrate-change"
        aria-pressed={isShown}
        onClick={() => onShow(isShown ? null : finding.key)}
      >
        <b className="jp-SparkMigrate-link">{place}</b>{' '}
        <Message text={finding.message} />
      </button>
    </li>
  );
}

/** Every finding in plain words, with those that want an answer first. Each fix leads to its diff. */
export function ChangeList(props: ListProps): React.ReactElement {
  const { scan, isTicked, onTick } = props;
  return (
    <>
      {(['review', 'manual', 'safe'] as const).map(level => {
        const findings = scan.findings.filter(each => each.level === level);
        return (
          findings.length > 0 && (
            <section key={level}>
              <h3>
                <LevelTag level={level} count={findings.length} />
              </h3>
              <p>{explain(level)}</p>
              {level === 'review' && findings.length > 1 && (
                <Checkbox
                  checked={findings.every(isTicked)}
                  onChange={checked => onTick(findings, checked)}
                >
                  <b>{trans.__('All')}</b>
                </Checkbox>
              )}
              <Paged items={findings}>
                {shown => (
                  <ul>
                    {shown.map(finding => (
                      <Item key={finding.key} finding={finding} {...props} />
                    ))}
                  </ul>
                )}
              </Paged>
            </section>
          )
        );
      })}
    </>
  );
}
