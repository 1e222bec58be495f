import type { TextEdit } from '../syntax/text';
import type { Kernel } from './document';
import type { MigrationRecord } from './record';

export interface CellEdit extends TextEdit {
  readonly cellId: string;
}

export interface CellMetadata {
  readonly jupyter?: { readonly source_hidden: boolean };
}

export interface NewFile {
  readonly path: string;
  readonly text: string;
  readonly executable?: boolean;
}

/** What a rule asks for. Write line breaks as `\n`: a CRLF cell gets its own. */
export interface Patch {
  /** A cell that these leave blank is removed. */
  readonly edits?: readonly CellEdit[];
  /** New code cells, each directly above or below the cell named. */
  readonly inserts?: readonly (({ aboveId: string } | { belowId: string }) & {
    source: string;
    metadata?: CellMetadata;
  })[];
  readonly record?: MigrationRecord;
  readonly kernel?: Kernel;
  readonly files?: readonly NewFile[];
}
