import type { TextEdit } from '../syntax/text';
import type { Kernel, SourceDocument } from './document';
import type { Finding } from './finding';
import type { CellMetadata, NewFile } from './patch';

export type CellChange =
  | {
      readonly kind: 'edit';
      readonly cellId: string;
      readonly before: string;
      readonly after: string;
      /** Sorted and disjoint, with offsets in `before`. */
      readonly edits: readonly TextEdit[];
    }
  | {
      readonly kind: 'remove';
      readonly cellId: string;
      readonly before: string;
    }
  | {
      readonly kind: 'insert';
      /** A stand-in; the host gives the new code cell its real id. */
      readonly cellId: string;
      /** The cell of the old document that it goes above; null for the end. */
      readonly aboveId: string | null;
      readonly after: string;
      readonly metadata?: CellMetadata;
    };

export interface Blocker extends Finding {
  /** The name of its notebook, if that is another one, which `%run` joins to this. */
  readonly notebook?: string;
}

/** Fixes that were held back, because with them alone the notebook would run on neither kernel. */
export interface Waiting {
  readonly count: number;
  /** The review fixes that they wait for, as a scan of the fix's `after` finds them. */
  readonly on: readonly Blocker[];
}

/** A change to a document, to be applied whole or not at all. */
export interface Fix {
  readonly before: SourceDocument;
  readonly after: SourceDocument;
  /** In notebook order. */
  readonly cells: readonly CellChange[];
  /** Top-level metadata keys that change; undefined deletes one. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The kernel to start. `metadata` already holds its entries. */
  readonly kernel?: Kernel;
  /** Files to create. A host never overwrites one. */
  readonly files: readonly NewFile[];
  readonly waiting?: Waiting;
}

export function isEmptyFix(fix: Fix): boolean {
  return (
    fix.cells.length + fix.files.length + Object.keys(fix.metadata).length === 0
  );
}

/** Whether the cells are still those that the fix was made for. */
export function fixApplies(fix: Fix, current: SourceDocument): boolean {
  const { cells } = fix.before;
  return (
    cells.length === current.cells.length &&
    current.cells.every(
      ({ id, type, source }, index) =>
        id === cells[index].id &&
        type === cells[index].type &&
        source === cells[index].source
    )
  );
}
