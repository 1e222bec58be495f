import type { DatasetMode, ScalaStyle } from '../connector';
import type { Field } from './field';
import type { ReadOptions } from './read-options';

export type { Field };

export interface FolderAccess {
  readonly kind: 'folder';
  readonly path: string;
  /** The columns that name its subfolders, outermost first. */
  readonly partitions: readonly string[];
}

export interface LocationAccess {
  readonly kind: 'location';
  readonly location: string;
  readonly format: string;
  readonly options: Readonly<Record<string, string>>;
  /** A value is its parts joined: text, or an environment variable's value. */
  readonly hadoop: readonly {
    readonly key: string;
    readonly value: readonly (string | { readonly env: string })[];
  }[];
  /** Whether only the job that keeps its log may add rows, as to a Hudi table. */
  readonly readOnly: boolean;
}

export type DatasetAccess =
  | FolderAccess
  | LocationAccess
  | { readonly kind: 'adobe'; readonly sandbox: string };

/** What cells need to know of a dataset. Null stands for unknown. */
export interface Dataset {
  readonly id: string;
  readonly name: string;
  readonly rows: number | null;
  /** Its name in `%%read_sql`. */
  readonly table: string | null;
  readonly isEvent: boolean | null;
  readonly access: DatasetAccess;
  readonly fields: readonly Field[] | null;
}

export interface Frame {
  readonly name: string;
  readonly kind: 'spark' | 'pandas' | 'r';
  /** Whether it is defined above the new cell. */
  readonly above: boolean;
}

/** What a notebook already has, seen from where the new cell goes. */
export interface Outline {
  readonly hasSession: boolean;
  /** Whether it was written for Livy, so that any `%dataset` line with no session is a finding. */
  readonly expectsSession: boolean;
  readonly hasExtension: boolean;
  /** The nearest `qs_connect(…)` call above, as it is written. */
  readonly connection: string | null;
  /** The nearest first. */
  readonly frames: readonly Frame[];
  /** `base`, or a name like it, that no cell mentions. */
  freeName(base: string): string;
  /** Whether `name` is this import above, may be made so, or stands for something else. */
  importState(name: string, path: string): 'imported' | 'free' | 'taken';
}

/** The server, and the user's settings. */
export interface Environment {
  /** Inside Adobe's hosted JupyterLab. */
  readonly hosted: boolean;
  /** Where a bare `qs_connect()` goes: this Adobe sandbox, or else the local catalog. */
  readonly defaultSandbox: string | null;
  readonly master: string;
  readonly datasetMode: DatasetMode | 'auto';
  readonly loadExtension: boolean;
  readonly scalaStyle: ScalaStyle;
}

export type Form = 'pyspark' | 'pandas' | 'scala' | 'r';

export interface Target {
  readonly form: Form;
  readonly dataset: Dataset;
  readonly environment: Environment;
}

export type Action =
  | { readonly kind: 'read'; readonly options: ReadOptions }
  | { readonly kind: 'write'; readonly frame: Pick<Frame, 'name' | 'kind'> }
  | { readonly kind: 'query' };
