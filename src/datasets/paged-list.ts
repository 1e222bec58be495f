import { VDomModel } from '@jupyterlab/ui-components';

import { problemOf, type Page, type Problem } from './api';

type Fetch<T> = (cursor: string | null) => Promise<Page<T>>;

/** A list that is fetched a page at a time, as it is scrolled. */
export class PagedList<T extends { readonly id: string }> extends VDomModel {
  items: readonly T[] = [];
  total: number | null = null;
  loading = true;
  /** The query that `items` answer. */
  answered?: Fetch<T>;
  problem: Problem | null = null;

  get hasMore(): boolean {
    return this._next !== null;
  }

  /** The picked item, while it is listed. */
  get selected(): T | undefined {
    return this.items.find(({ id }) => id === this._picked?.id);
  }

  /** What commands act on. It outlasts a search, which may end while its menu is open. */
  get picked(): T | undefined {
    return this.selected ?? this._picked;
  }

  select(id: string): void {
    this._picked = this.items.find(item => item.id === id);
    this.stateChanged.emit();
  }

  /** Forgets the items, since the next come from another place. */
  clear(): void {
    this.items = [];
    this.total = null;
    this._picked = undefined;
  }

  /** Starts again on another query. The old items stay until its answer, so none is pulled from under the pointer. */
  reset(fetch: Fetch<T>): Promise<void> {
    this._fetch = fetch;
    this._next = null;
    return this._load([], null, 1);
  }

  /** Fetches again as much as is listed. The old items stay meanwhile, so the view keeps its place. */
  refresh(): Promise<void> {
    return this._load([], null, Math.max(this.items.length, 1));
  }

  async loadMore(): Promise<void> {
    if (!this.loading && this.hasMore) {
      await this._load(this.items, this._next, this.items.length + 1);
    }
  }

  private async _load(
    kept: readonly T[],
    cursor: string | null,
    wanted: number
  ): Promise<void> {
    const fetch = this._fetch;
    if (!fetch) {
      return;
    }
    const run = ++this._runs;
    this.loading = true;
    this.problem = null;
    this.stateChanged.emit();
    // By id, since a dataset made meanwhile shifts the pages.
    const items = new Map(kept.map(item => [item.id, item]));
    try {
      let page: Page<T>;
      do {
        page = await fetch(cursor);
        if (run !== this._runs) {
          return;
        }
        page.items.forEach(item => items.set(item.id, item));
        cursor = page.next;
      } while (cursor !== null && items.size < wanted);
      this.items = [...items.values()];
      this.total = page.total;
      this._next = page.next;
    } catch (error) {
      if (run !== this._runs) {
        return;
      }
      this.problem = problemOf(error);
      if (this.answered !== fetch) {
        this.items = [];
      }
    }
    this.answered = fetch;
    this.loading = false;
    this.stateChanged.emit();
  }

  private _fetch?: Fetch<T>;
  private _next: string | null = null;
  private _runs = 0;
  private _picked?: T;
}
