// Small pieces that the sidebar, the dialogs and the folder report share.
import type { TranslationBundle } from '@jupyterlab/translation';
import { Button } from '@jupyterlab/ui-components';
import React from 'react';

import type { Finding, Level } from '../../engine';
import { levelName, LEVELS, splitMessage } from '../wording';

function levelMeaning(level: Level, trans: TranslationBundle): string {
  return {
    safe: trans.__('The fix keeps the behaviour.'),
    review: trans.__('The fix changes something, and the message says what.'),
    manual: trans.__('There is no fix; the message says what to do.')
  }[level];
}

export function LevelTag(props: {
  level: Level;
  count?: number;
  trans: TranslationBundle;
}): React.ReactElement {
  const { level, count, trans } = props;
  return (
    <span
      className={`jp-SparkMigrate-level jp-mod-${count === 0 ? 'none' : level}`}
      title={levelMeaning(level, trans)}
    >
      {count !== undefined && `${count} `}
      {levelName(level, trans)}
    </span>
  );
}

export function LevelCounts(props: {
  findings: readonly Pick<Finding, 'level'>[];
  showZero?: boolean;
  trans: TranslationBundle;
}): React.ReactElement {
  const { findings, showZero, trans } = props;
  return (
    <span className="jp-SparkMigrate-counts">
      {LEVELS.map(level => {
        const count = findings.filter(each => each.level === level).length;
        return (
          (count > 0 || showZero) && (
            <LevelTag key={level} level={level} count={count} trans={trans} />
          )
        );
      })}
    </span>
  );
}

/** Plain text, with what stands in `backticks` set as code. */
export function Message({ text }: { text: string }): React.ReactElement {
  return (
    <span className="jp-SparkMigrate-message">
      {splitMessage(text).map((part, index) =>
        part.isCode ? <code key={index}>{part.text}</code> : part.text
      )}
    </span>
  );
}

export function Notice(props: {
  kind: 'info' | 'warning' | 'error';
  children: React.ReactNode;
}): React.ReactElement {
  return (
    <div
      className={`jp-SparkMigrate-notice jp-mod-${props.kind}`}
      role={props.kind === 'error' ? 'alert' : undefined}
    >
      {props.children}
    </div>
  );
}

export function ActionButton({
  look = 'plain',
  ...props
}: React.ButtonHTMLAttributes<HTMLButtonElement> & {
  look?: 'primary' | 'plain' | 'quiet';
}): React.ReactElement {
  return (
    <Button
      {...props}
      type="button"
      className={`jp-SparkMigrate-button jp-mod-${look}`}
    />
  );
}

const PAGE_SIZE = 30;

/** Draws a long list a page at a time, as its end scrolls into view. */
export function Paged<Item>(props: {
  items: readonly Item[];
  /** An index that must be drawn. */
  including?: number;
  trans: TranslationBundle;
  children: (items: readonly Item[]) => React.ReactNode;
}): React.ReactElement {
  const { items, including = -1, trans, children } = props;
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
