// Small pieces that the sidebar, the dialogs and the folder report share.
import React from 'react';

import type { Finding, Level } from '../../engine';
import { ActionButton } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { levelName, LEVELS } from '../wording';

function levelMeaning(level: Level): string {
  return {
    safe: trans.__('The fix keeps the results the same.'),
    review: trans.__('The fix changes something, and the message says what.'),
    manual: trans.__('There is no fix; the message says what to do.')
  }[level];
}

export function LevelTag(props: {
  level: Level;
  count?: number;
}): React.ReactElement {
  const { level, count } = props;
  return (
    <span
      className={`jp-SparkMigrate-level jp-mod-${count === 0 ? 'none' : level}`}
      title={levelMeaning(level)}
    >
      {count !== undefined && `${count} `}
      {levelName(level)}
    </span>
  );
}

export function LevelCounts(props: {
  findings: readonly Pick<Finding, 'level'>[];
  showZero?: boolean;
}): React.ReactElement {
  const { findings, showZero } = props;
  return (
    <span className="jp-SparkMigrate-counts">
      {LEVELS.map(level => {
        const count = findings.filter(each => each.level === level).length;
        return (
          (count > 0 || showZero) && (
            <LevelTag key={level} level={level} count={count} />
          )
        );
      })}
    </span>
  );
}

const PAGE_SIZE = 30;

/** Draws a long list a page at a time, as its end scrolls into view. */
export function Paged<Item>(props: {
  items: readonly Item[];
  /** An index that must be drawn. */
  including?: number;
  children: (items: readonly Item[]) => React.ReactNode;
}): React.ReactElement {
  const { items, including = -1, children } = props;
  const [wanted, setWanted] = React.useState(PAGE_SIZE);
  const count = Math.max(wanted, including + 1);
  const hasMore = items.length > count;
  const end = React.useRef<HTMLDivElement>(null);
  React.useEffect(() => {
    const observer = new IntersectionObserver(entries => {
      if (entries.some(entry => entry.isIntersecting)) {
        setWanted(count + PAGE_SIZE);
      }
    });
    if (end.current) {
      observer.observe(end.current);
    }
    return () => observer.disconnect();
  }, [count, hasMore]);

  return (
    <>
      {children(items.slice(0, count))}
      {hasMore && (
        <div className="jp-SparkMigrate-more" ref={end}>
          <ActionButton
            look="quiet"
            onClick={() => setWanted(count + PAGE_SIZE)}
          >
            {trans.__('%1 more', items.length - count)}
          </ActionButton>
        </div>
      )}
    </>
  );
}
