import { VDomModel } from '@jupyterlab/ui-components';

import {
  problemOf,
  type CatalogClient,
  type DatasetSummary,
  type Place,
  type Problem,
  type Sandbox,
  type SchemaSummary,
  type Source,
  type Sources
} from './api';
import { PagedList } from './paged-list';

export const LOCAL: Place = { source: 'local', sandbox: null };

/** The entry whose details are shown. */
export interface Opened {
  readonly kind: 'dataset' | 'schema';
  readonly id: string;
}

/** What the sidebar shows. It asks a source for nothing until `refresh` is first called. */
export class CatalogModel extends VDomModel {
  readonly datasets = new PagedList<DatasetSummary>();
  readonly schemas = new PagedList<SchemaSummary>();

  /** Null until the server has answered. */
  server: Sources | null = null;
  sandboxes: readonly Sandbox[] = [];
  search = '';
  opened: Opened | null = null;
  /** Grows with each refresh, so that views fetch again what they hold themselves. */
  revision = 0;

  constructor(readonly client: CatalogClient) {
    super();
  }

  get source(): Source | undefined {
    const fallback = this.server?.hosted ? 'adobe' : 'local';
    const wanted = this._chosen?.source ?? fallback;
    return this.server?.sources.find(({ id }) => id === wanted);
  }

  get place(): Place {
    const { source } = this;
    return source
      ? { source: source.id, sandbox: this._chosen?.sandbox ?? source.sandbox }
      : LOCAL;
  }

  /** What the user last picked, if anything. */
  get chosen(): Place | null {
    return this._chosen;
  }

  /** Why nothing can be listed. */
  get problem(): Problem | null {
    return this._serverProblem ?? this.source?.problem ?? null;
  }

  get previewRows(): number {
    return this._previewRows;
  }
  set previewRows(count: number) {
    this._previewRows = count;
    this.stateChanged.emit();
  }

  /** Asks the Jupyter server which sources it has. */
  async connect(): Promise<void> {
    try {
      this.server = await this.client.sources();
      this._serverProblem = null;
    } catch (error) {
      this._serverProblem = problemOf(error);
    }
    this.stateChanged.emit();
  }

  async refresh(): Promise<void> {
    if (!this.server || this.problem) {
      await this.connect();
    }
    this.revision++;
    this.stateChanged.emit();
    await (this._listing
      ? Promise.all([
          this.datasets.refresh(),
          this.schemas.refresh(),
          this._loadSandboxes()
        ])
      : this._list());
  }

  async choose(place: Place): Promise<void> {
    if (place.source !== this.place.source) {
      this.sandboxes = [];
    }
    this._chosen = place;
    this.opened = null;
    this.datasets.clear();
    this.schemas.clear();
    await this._relist();
  }

  async setSearch(search: string): Promise<void> {
    if (search !== this.search) {
      this.search = search;
      await this._relist();
    }
  }

  open(opened: Opened): void {
    this.opened = opened;
    this.stateChanged.emit();
  }

  /** Shows a local dataset that was just made. */
  async reveal(id: string): Promise<void> {
    await (this.place.source === 'local' ? this.refresh() : this.choose(LOCAL));
    this.datasets.select(id);
    this.open({ kind: 'dataset', id });
  }

  private async _relist(): Promise<void> {
    this.stateChanged.emit();
    if (this.revision > 0) {
      await this._list();
    }
  }

  private async _list(): Promise<void> {
    const { client, place, search } = this;
    this._listing = !this.problem;
    if (this._listing) {
      await Promise.all([
        this.datasets.reset(cursor => client.datasets(place, search, cursor)),
        this.schemas.reset(cursor => client.schemas(place, search, cursor)),
        this._loadSandboxes()
      ]);
    }
  }

  private async _loadSandboxes(): Promise<void> {
    const { source, sandbox } = this.place;
    if (sandbox === null || this.sandboxes.length > 0) {
      return;
    }
    // The lists report the same fault, and the configured sandbox can still be chosen.
    const sandboxes = await this.client.sandboxes(source).catch(() => []);
    if (this.place.source === source) {
      this.sandboxes = sandboxes;
      this.stateChanged.emit();
    }
  }

  private _chosen: Place | null = null;
  private _listing = false;
  private _previewRows = 10;
  private _serverProblem: Problem | null = null;
}
