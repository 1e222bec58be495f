import type { ISharedNotebook, ISharedText, SourceChange } from '@jupyter/ydoc';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { INotebookModel } from '@jupyterlab/notebook';
import { Signal, type ISignal } from '@lumino/signaling';

import type { SourceDocument } from '../../engine';
import { readNotebook } from '../../lab/notebook';

export type Delta = NonNullable<SourceChange['sourceChange']>;

export type DocumentChange =
  | { readonly kind: 'text'; readonly cellId: string; readonly delta: Delta }
  | { readonly kind: 'cells' | 'metadata' | 'reload' };

const FILE_CELL_ID = 'file';

function isNotebook(model: DocumentRegistry.IModel): model is INotebookModel {
  return 'nbformat' in model;
}

/** A notebook or source file that JupyterLab has loaded, seen as cells of text. */
export class OpenDocument {
  /** Null for a source file. */
  readonly notebook: ISharedNotebook | null;

  constructor(readonly context: DocumentRegistry.Context) {
    const { model } = context;
    this.notebook = isNotebook(model) ? model.sharedModel : null;
    this.notebook?.changed.connect((_, { cellsChange, metadataChange }) => {
      if (cellsChange) {
        this._onCellsChanged();
      } else if (metadataChange) {
        this._changed.emit({ kind: 'metadata' });
      }
    }, this);
    this._watchTexts();
  }

  /** Outputs and execution counts are no change. */
  get changed(): ISignal<OpenDocument, DocumentChange> {
    return this._changed;
  }

  get readOnly(): boolean {
    const { model, contentsModel } = this.context;
    return model.readOnly || contentsModel?.writable === false;
  }

  /** The text of each cell, by its id. */
  get texts(): ReadonlyMap<string, ISharedText> {
    return this._texts;
  }

  read(): SourceDocument {
    const { model } = this.context;
    return isNotebook(model)
      ? readNotebook(model)
      : {
          cells: [{ id: FILE_CELL_ID, type: 'code', source: model.toString() }],
          metadata: {}
        };
  }

  dispose(): void {
    Signal.clearData(this);
  }

  private _onCellsChanged(): void {
    const before = new Set(this._texts.values());
    this._watchTexts();
    const after = [...this._texts.values()];
    const isReload =
      before.size > 0 &&
      after.length > 0 &&
      !after.some(text => before.has(text));
    this._changed.emit({ kind: isReload ? 'reload' : 'cells' });
  }

  private _watchTexts(): void {
    this._texts = new Map<string, ISharedText>(
      this.notebook?.cells.map(cell => [cell.getId(), cell]) ?? [
        [FILE_CELL_ID, this.context.model.sharedModel as unknown as ISharedText]
      ]
    );
    for (const [cellId, text] of this._texts) {
      if (!this._ids.has(text)) {
        this._ids.set(text, cellId);
        text.changed.connect(this._onTextChanged, this);
      }
    }
  }

  private _onTextChanged(text: ISharedText, change: SourceChange): void {
    const cellId = this._ids.get(text);
    if (cellId !== undefined && change.sourceChange) {
      this._changed.emit({ kind: 'text', cellId, delta: change.sourceChange });
    }
  }

  private _texts = new Map<string, ISharedText>();
  private readonly _ids = new WeakMap<ISharedText, string>();
  private readonly _changed = new Signal<OpenDocument, DocumentChange>(this);
}
