import React, {
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState
} from 'react';

import type { PagedList } from '../paged-list';

/** Rows drawn beyond each edge, and how near the end the next page is fetched. */
const MARGIN = 10;
const LOOKAHEAD = 40;

interface ListBoxProps<T extends { readonly id: string }> {
  list: PagedList<T>;
  label: string;
  className: string;
  renderItem: (item: T) => JSX.Element;
  onOpen: (item: T) => void;
}

function indexAfterKey(
  key: string,
  index: number,
  page: number
): number | undefined {
  return {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + page,
    PageUp: index - page,
    Home: 0,
    End: Infinity
  }[key];
}

/** A list of rows of one height. Only those in view are in the page. */
export function ListBox<T extends { readonly id: string }>(
  props: ListBoxProps<T>
): JSX.Element {
  const { list, label, className, renderItem, onOpen } = props;
  const { items, selected } = list;
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ top: 0, height: 0, rowHeight: 1 });
  const { top, height, rowHeight } = view;

  const measure = (): void => {
    const node = box.current;
    // The theme sets a row's height. A hidden list has none.
    const row = node?.querySelector<HTMLElement>('[role=option]')?.offsetHeight;
    if (node && row) {
      setView({
        top: node.scrollTop,
        height: node.clientHeight,
        rowHeight: row
      });
    }
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);

  const active = selected ? items.indexOf(selected) : -1;
  const last = Math.min(
    items.length,
    Math.ceil((top + height) / rowHeight) + MARGIN
  );
  const first = Math.max(
    0,
    Math.min(Math.floor(top / rowHeight), last) - MARGIN
  );
  const shown = Array.from({ length: last - first }, (_, at) => first + at);
  // A screen reader follows the selected row even when it is scrolled away.
  if (active >= 0 && !shown.includes(active)) {
    shown.push(active);
  }

  useEffect(() => {
    if (height > 0 && last + LOOKAHEAD > items.length && !list.problem) {
      void list.loadMore();
    }
  });
  useLayoutEffect(() => void box.current?.scrollTo(0, 0), [list.answered]);
  useEffect(() => {
    box.current
      ?.querySelector('[aria-selected=true]')
      ?.scrollIntoView({ block: 'nearest' });
  }, [selected?.id]);

  const onKeyDown = (event: React.KeyboardEvent): void => {
    const next = indexAfterKey(
      event.key,
      active,
      Math.floor(height / rowHeight) || 1
    );
    if (next !== undefined) {
      list.select(items[Math.max(0, Math.min(next, items.length - 1))].id);
    } else if (selected && (event.key === 'Enter' || event.key === ' ')) {
      onOpen(selected);
    } else {
      return;
    }
    event.preventDefault();
  };

  return (
    <div
      ref={box}
      className={`jp-SparkMigrate-list ${className}`}
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-busy={list.loading}
      aria-activedescendant={selected && `${id}-${active}`}
      onScroll={measure}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget }) => {
        if (!selected && currentTarget.matches(':focus-visible')) {
          list.select(items[Math.min(Math.ceil(top / rowHeight), last - 1)].id);
        }
      }}
    >
      <div
        style={{
          height: `calc(${items.length} * var(--jp-private-migrate-row-height))`
        }}
      >
        {shown.map(index => (
          <div
            key={items[index].id}
            id={`${id}-${index}`}
            className="jp-SparkMigrate-item"
            style={{
              top: `calc(${index} * var(--jp-private-migrate-row-height))`
            }}
            role="option"
            aria-selected={index === active}
            aria-posinset={index + 1}
            aria-setsize={list.total ?? (list.hasMore ? -1 : items.length)}
            onContextMenu={() => list.select(items[index].id)}
            // On the press, since a search may move the row before the release.
            onMouseDown={({ button }) => {
              if (button === 0) {
                list.select(items[index].id);
                onOpen(items[index]);
              }
            }}
          >
            {renderItem(items[index])}
          </div>
        ))}
      </div>
    </div>
  );
}
