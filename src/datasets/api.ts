/** The client of the server's routes. docs/routes.md describes them. */
import { URLExt } from '@jupyterlab/coreutils';
import { ServerConnection } from '@jupyterlab/services';

import type { DatasetAccess, Dataset, Field } from '../snippets/datasets';

export interface Problem {
  readonly code: string;
  readonly message: string;
  /** For an ambiguous import: the option that settles it, and its values. */
  readonly option?: string;
  readonly choices?: readonly { value: string | number; label: string }[];
}

export interface Source {
  readonly id: 'local' | 'adobe';
  readonly name: string;
  readonly problem: Problem | null;
  readonly folder: string | null;
  readonly sandbox: string | null;
}

export interface Sources {
  readonly hosted: boolean;
  readonly sources: readonly Source[];
}

export interface Sandbox {
  readonly name: string;
  readonly title: string;
}

/** Where to look: a source, and for Adobe a sandbox. */
export interface Place {
  readonly source: Source['id'];
  readonly sandbox: string | null;
}

export interface Page<T> {
  readonly items: readonly T[];
  readonly next: string | null;
  readonly total: number | null;
}

export interface DatasetSummary extends Omit<Dataset, 'access' | 'fields'> {
  readonly description: string | null;
  readonly bytes: number | null;
  readonly modified: string | null;
  readonly access: DatasetAccess | null;
  readonly problem: string | null;
}

export interface DatasetDetail extends DatasetSummary {
  readonly fields: readonly Field[] | null;
}

export interface SchemaSummary {
  readonly id: string;
  readonly name: string;
  readonly isEvent: boolean | null;
}

export interface SchemaDetail extends SchemaSummary {
  readonly fields: readonly Field[];
}

export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

export interface NewDataset {
  readonly name: string;
  readonly description?: string;
  readonly fields?: readonly { name: string; type: string }[];
  /** The id of a local schema to copy. */
  readonly schema?: string;
}

export type ImportOptions = Readonly<Record<string, string | number>>;

export interface ImportRequest {
  readonly path: string;
  readonly name?: string;
  readonly dryRun?: boolean;
  /** A dry run that reads only the first rows. */
  readonly sample?: boolean;
  /** Ours to choose. With it the import can be watched and cancelled. */
  readonly id?: string;
  readonly options: ImportOptions;
}

export interface ImportResult {
  readonly dataset: DatasetDetail | null;
  readonly detected: readonly { label: string; value: string }[];
  readonly rows: number;
  /** The file has more rows than were read. */
  readonly sampled: boolean;
  readonly fields: readonly Field[];
  readonly preview: Rows;
}

export interface ImportProgress {
  readonly step: 'checking' | 'writing';
  /** The share of the step, from 0 to 1. */
  readonly done: number;
}

/** The code of a failure that came from no route of ours. */
export const NO_EXTENSION = 'no-extension';

class CatalogError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem {
  return error instanceof CatalogError
    ? error.problem
    : {
        code:
          error instanceof ServerConnection.NetworkError
            ? 'offline'
            : 'unknown',
        message: error instanceof Error ? error.message : String(error)
      };
}

type Query = Record<string, string | number | null>;

export class CatalogClient {
  constructor(private readonly _settings: ServerConnection.ISettings) {}

  sources(): Promise<Sources> {
    return this._request([]);
  }

  async sandboxes(source: Source['id']): Promise<readonly Sandbox[]> {
    const reply = await this._request<{ sandboxes: Sandbox[] }>([
      source,
      'sandboxes'
    ]);
    return reply.sandboxes;
  }

  datasets(
    { source, sandbox }: Place,
    search: string,
    cursor: string | null
  ): Promise<Page<DatasetSummary>> {
    return this._request([source, 'datasets'], { sandbox, search, cursor });
  }

  dataset({ source, sandbox }: Place, id: string): Promise<DatasetDetail> {
    return this._request([source, 'datasets', id], { sandbox });
  }

  rows({ source, sandbox }: Place, id: string, limit: number): Promise<Rows> {
    return this._request([source, 'datasets', id, 'rows'], { sandbox, limit });
  }

  schemas(
    { source, sandbox }: Place,
    search: string,
    cursor: string | null
  ): Promise<Page<SchemaSummary>> {
    return this._request([source, 'schemas'], { sandbox, search, cursor });
  }

  schema({ source, sandbox }: Place, id: string): Promise<SchemaDetail> {
    return this._request([source, 'schemas', id], { sandbox });
  }

  create(dataset: NewDataset): Promise<DatasetDetail> {
    return this._request(['local', 'datasets'], {}, dataset);
  }

  importFile(request: ImportRequest): Promise<ImportResult> {
    return this._request(['local', 'imports'], {}, request);
  }

  importProgress(id: string): Promise<ImportProgress> {
    return this._request(['local', 'imports', id]);
  }

  /** The import's own request then fails, unless it was all but done. */
  cancelImport(id: string): Promise<ImportProgress> {
    return this._request(['local', 'imports', id], {}, undefined, 'DELETE');
  }

  private async _request<T>(
    path: readonly string[],
    query: Query = {},
    body?: object,
    method = body ? 'POST' : 'GET'
  ): Promise<T> {
    const url =
      URLExt.join(
        this._settings.baseUrl,
        'spark-migrate/sources',
        ...path.map(encodeURIComponent)
      ) +
      URLExt.objectToQueryString(
        Object.fromEntries(Object.entries(query).filter(([, value]) => value))
      );
    const response = await ServerConnection.makeRequest(
      url,
      { method, body: body && JSON.stringify(body) },
      this._settings
    );
    if (response.ok) {
      return response.json();
    }
    const reply = await response.json().catch(() => null);
    throw new CatalogError(
      typeof reply?.code === 'string'
        ? reply
        : {
            code: response.status === 404 ? NO_EXTENSION : 'unknown',
            message: `${response.status} ${reply?.message ?? response.statusText}`
          }
    );
  }
}
