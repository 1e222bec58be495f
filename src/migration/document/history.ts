import type { ISharedNotebook, ISharedText } from '@jupyter/ydoc';
import type { ICell } from '@jupyterlab/nbformat';

import type { CellChange, Fix, TextEdit } from '../../engine';
import { prepareForEdits } from '../editor/layout';
import { editorOffset, useLineFeeds } from '../editor/line-breaks';
import { changeMetadata } from './metadata';
import type { DocumentChange, OpenDocument } from './open-document';
import { TextUndo } from './text-undo';

interface RemovedCell {
  readonly cell: ICell;
  readonly index: number;
  readonly belowId: string | undefined;
}

interface Entry<Note> {
  readonly note: Note;
  readonly metadata: readonly [before: Fix['metadata'], after: Fix['metadata']];
  /** By cell id. A new cell counts as an edit of an empty one. */
  readonly texts: Map<string, TextUndo>;
  readonly inserted: string[];
  /** In notebook order. */
  readonly removed: RemovedCell[];
}

function indexOf(notebook: ISharedNotebook, cellId?: string | null): number {
  return notebook.cells.findIndex(cell => cell.getId() === cellId);
}

function withLineFeeds({
  before,
  edits
}: CellChange & { kind: 'edit' }): TextEdit[] {
  return edits.map(({ start, end, text }) => ({
    start: editorOffset(before, start),
    end: editorOffset(before, end),
    text: text.replaceAll('\r\n', '\n')
  }));
}

function edit(text: ISharedText, edits: readonly TextEdit[]): void {
  for (const { start, end, text: value } of edits.toReversed()) {
    text.updateSource(start, end, value);
  }
}

/**
 * Applies fixes to the shared model, and takes each out again in one step.
 * JupyterLab's own undo goes cell by cell and leaves out the metadata.
 */
export class FixHistory<Note> {
  constructor(private readonly _document: OpenDocument) {
    _document.changed.connect(this._onChanged, this);
  }

  /** The note of the fix that `undo` would revert. */
  get last(): Note | undefined {
    return this._entries.at(-1)?.note;
  }

  /** Whether the changes now being signalled are this history's own. */
  get isWriting(): boolean {
    return this._writing;
  }

  /** `fix` must have been made for the cells as they are now. */
  apply(fix: Fix, note: Note): void {
    const { notebook, texts } = this._document;
    const entry: Entry<Note> = {
      note,
      metadata: [fix.before.metadata, fix.after.metadata],
      texts: new Map(),
      inserted: [],
      removed: []
    };
    this._write(() => {
      const edits = new Map<string, TextEdit[]>();
      for (const change of fix.cells.filter(each => each.kind === 'edit')) {
        const text = texts.get(change.cellId)!;
        const inCell = withLineFeeds(change);
        useLineFeeds(text);
        edits.set(change.cellId, inCell);
        entry.texts.set(change.cellId, new TextUndo(text.getSource(), inCell));
      }
      this._editTexts(edits);
      if (notebook) {
        this._changeCells(notebook, fix, entry);
        changeMetadata(notebook, ...entry.metadata);
      }
    });
    this._entries.push(entry);
  }

  /** Returns how many cells keep the fix, because they were replaced since. */
  undo(): number {
    const entry = this._entries.pop();
    if (!entry) {
      return 0;
    }
    const { notebook, texts } = this._document;
    const edits = new Map<string, TextEdit[]>();
    let replaced = 0;
    for (const [cellId, undo] of entry.texts) {
      const source = texts.get(cellId)?.getSource();
      const reverting =
        source === undefined ? [] : undo.revert(source, this._undoOf(cellId));
      if (reverting) {
        edits.set(cellId, reverting);
      } else {
        replaced++;
      }
    }
    this._write(() => {
      this._editTexts(edits);
      if (notebook) {
        this._restoreCells(notebook, entry);
        changeMetadata(notebook, entry.metadata[1], entry.metadata[0]);
      }
    });
    return replaced;
  }

  dispose(): void {
    this._entries.length = 0;
  }

  private _editTexts(edits: ReadonlyMap<string, readonly TextEdit[]>): void {
    const { context, notebook, texts } = this._document;
    prepareForEdits([...edits.keys()].flatMap(id => texts.get(id) ?? []));
    // In a file the editor's own undo takes back the whole fix, so it may have it.
    context.model.sharedModel.transact(() => {
      for (const [cellId, text] of texts) {
        edit(text, edits.get(cellId) ?? []);
      }
    }, notebook === null);
  }

  private _changeCells(
    notebook: ISharedNotebook,
    fix: Fix,
    entry: Entry<Note>
  ): void {
    for (const change of fix.cells.filter(each => each.kind === 'remove')) {
      const index = indexOf(notebook, change.cellId);
      entry.removed.push({
        cell: notebook.getCell(index).toJSON(),
        index,
        belowId: notebook.cells[index - 1]?.getId()
      });
    }
    for (const change of fix.cells.filter(each => each.kind === 'insert')) {
      const { aboveId, after, metadata } = change;
      const index =
        aboveId === null ? notebook.cells.length : indexOf(notebook, aboveId);
      notebook.transact(() => {
        notebook.insertCell(index, {
          cell_type: 'code',
          source: after,
          metadata: { ...metadata, trusted: true }
        });
      }, false);
      const cellId = notebook.getCell(index).getId();
      entry.inserted.push(cellId);
      entry.texts.set(
        cellId,
        new TextUndo('', [{ start: 0, end: 0, text: after }])
      );
    }
    for (const { cell } of entry.removed) {
      this._deleteCell(notebook, cell.id as string);
    }
  }

  private _restoreCells(notebook: ISharedNotebook, entry: Entry<Note>): void {
    for (const { cell, index, belowId } of entry.removed) {
      const above = indexOf(notebook, belowId);
      const at = above < 0 ? Math.min(index, notebook.cells.length) : above + 1;
      notebook.transact(() => notebook.insertCell(at, cell), false);
    }
    for (const cellId of entry.inserted) {
      if (this._document.texts.get(cellId)?.getSource().trim() === '') {
        this._deleteCell(notebook, cellId);
      }
    }
  }

  private _deleteCell(notebook: ISharedNotebook, cellId: string): void {
    const index = indexOf(notebook, cellId);
    notebook.transact(() => notebook.deleteCell(index), false);
  }

  private _undoOf(cellId: string): TextUndo | undefined {
    return this._entries
      .findLast(({ texts }) => texts.has(cellId))
      ?.texts.get(cellId);
  }

  private _write(change: () => void): void {
    this._writing = true;
    try {
      change();
    } finally {
      this._writing = false;
    }
  }

  private _onChanged(_: OpenDocument, change: DocumentChange): void {
    if (this._writing) {
      return;
    }
    if (change.kind === 'text') {
      this._undoOf(change.cellId)?.follow(change.delta);
    } else if (change.kind === 'reload') {
      this._entries.length = 0;
    }
  }

  private _writing = false;
  private readonly _entries: Entry<Note>[] = [];
}
