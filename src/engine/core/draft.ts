import {
  applyEdits,
  composeEdits,
  offsetBefore,
  type TextEdit
} from '../syntax/text';
import type { Kernel, SourceCell, SourceDocument } from './document';
import type { CellChange, Fix } from './fix';
import { kernelMetadata } from './kernelspec';
import type { CellEdit, CellMetadata, NewFile, Patch } from './patch';
import { METADATA_KEY, updateRecord, type MigrationRecord } from './record';

/** Edits that touch count as clashing: their order would be a guess. */
function clashes(a: TextEdit, b: TextEdit): boolean {
  return a.start <= b.end && b.start <= a.end;
}

function withLineBreaksOf(source: string, edit: TextEdit): TextEdit {
  const text = source.includes('\r\n')
    ? edit.text.replace(/\r?\n/g, '\r\n')
    : edit.text;
  return { start: edit.start, end: edit.end, text };
}

/** A document under change. It takes rounds of patches, and gives their sum as one fix. */
export class Draft {
  current: SourceDocument;

  constructor(readonly original: SourceDocument) {
    this.current = original;
    this._ids = new Set(original.cells.map(cell => cell.id));
  }

  /** Applies each patch that does not clash with an earlier one; the rest wait for the next round. */
  apply(patches: readonly Patch[]): void {
    const edits = new Map<string, CellEdit[]>();
    const above = new Map<string, SourceCell[]>();
    const below = new Map<string, SourceCell[]>();
    for (const patch of patches) {
      if (
        patch.edits?.some(edit =>
          edits.get(edit.cellId)?.some(other => clashes(edit, other))
        )
      ) {
        continue;
      }
      for (const edit of patch.edits ?? []) {
        const inCell = edits.get(edit.cellId) ?? [];
        inCell.push(edit);
        edits.set(edit.cellId, inCell);
      }
      for (const insert of patch.inserts ?? []) {
        const [cells, id] =
          'aboveId' in insert
            ? [above, insert.aboveId]
            : [below, insert.belowId];
        const cell = this._newCell(insert.source);
        cells.set(id, [...(cells.get(id) ?? []), cell]);
        this._metadata.set(cell.id, insert.metadata);
      }
      if (patch.record) {
        this.record(patch.record);
      }
      if (patch.kernel) {
        this._kernel = patch.kernel;
        this._setMetadata(kernelMetadata(patch.kernel));
      }
      this._addFiles(patch.files ?? []);
    }

    const cells = this.current.cells.flatMap(cell => [
      ...(above.get(cell.id) ?? []),
      ...this._edit(cell, edits.get(cell.id)),
      ...(below.get(cell.id) ?? [])
    ]);
    this.current = { ...this.current, cells };
  }

  record(update: MigrationRecord): void {
    this._setMetadata({
      [METADATA_KEY]: updateRecord(this.current.metadata[METADATA_KEY], update)
    });
  }

  /** Where an offset in a current cell lay in the original cell. */
  originalOffset(cellId: string, offset: number): number {
    return offsetBefore(this._edits.get(cellId) ?? [], offset);
  }

  toFix(): Fix {
    const before = this.original;
    const after = this.current;
    const changedKeys = Object.keys({
      ...before.metadata,
      ...after.metadata
    }).filter(
      key =>
        JSON.stringify(before.metadata[key]) !==
        JSON.stringify(after.metadata[key])
    );
    return {
      before,
      after,
      cells: this._cellChanges(),
      metadata: Object.fromEntries(
        changedKeys.map(key => [key, after.metadata[key]])
      ),
      kernel: this._kernel,
      files: this._files
    };
  }

  private _cellChanges(): CellChange[] {
    const { cells } = this.current;
    const originalIds = new Set(this.original.cells.map(cell => cell.id));
    const changes: CellChange[] = [];
    let next = 0;
    const insertAbove = (aboveId: string | null): void => {
      for (; next < cells.length && !originalIds.has(cells[next].id); next++) {
        changes.push({
          kind: 'insert',
          cellId: cells[next].id,
          aboveId,
          after: cells[next].source,
          metadata: this._metadata.get(cells[next].id)
        });
      }
    };
    const keptIds = new Set(cells.map(cell => cell.id));
    for (const { id: cellId, source: before } of this.original.cells) {
      if (!keptIds.has(cellId)) {
        changes.push({ kind: 'remove', cellId, before });
        continue;
      }
      insertAbove(cellId);
      const after = cells[next++].source;
      if (after !== before) {
        changes.push({
          kind: 'edit',
          cellId,
          before,
          after,
          edits: this._edits.get(cellId) ?? []
        });
      }
    }
    insertAbove(null);
    return changes;
  }

  private _edit(cell: SourceCell, edits?: readonly TextEdit[]): SourceCell[] {
    if (!edits) {
      return [cell];
    }
    const sorted = edits
      .map(edit => withLineBreaksOf(cell.source, edit))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    if (
      sorted.some(
        (edit, index) => index > 0 && edit.start < sorted[index - 1].end
      )
    ) {
      throw new Error('A fix edits the same text twice.');
    }
    this._edits.set(
      cell.id,
      composeEdits(cell.source, this._edits.get(cell.id) ?? [], sorted)
    );
    const source = applyEdits(cell.source, sorted);
    return source.trim() === '' && !this.current.file
      ? []
      : [{ ...cell, source }];
  }

  private _newCell(source: string): SourceCell {
    let count = this._ids.size;
    while (this._ids.has(`new-${count}`)) {
      count++;
    }
    this._ids.add(`new-${count}`);
    return { id: `new-${count}`, type: 'code', source };
  }

  private _setMetadata(changes: Record<string, unknown>): void {
    const entries = Object.entries({ ...this.current.metadata, ...changes });
    this.current = {
      ...this.current,
      metadata: Object.fromEntries(
        entries.filter(([, value]) => value !== undefined)
      )
    };
  }

  private _addFiles(files: readonly NewFile[]): void {
    const { file } = this.current;
    if (file && files.length > 0) {
      this._files.push(...files);
      const neighbours = new Map([
        ...file.neighbours,
        ...files.map(({ path, text }) => [path, text] as const)
      ]);
      this.current = { ...this.current, file: { ...file, neighbours } };
    }
  }

  private _kernel?: Kernel;
  private readonly _ids: Set<string>;
  private readonly _edits = new Map<string, TextEdit[]>();
  private readonly _metadata = new Map<string, CellMetadata | undefined>();
  private readonly _files: NewFile[] = [];
}
