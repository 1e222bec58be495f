import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { IWidgetTracker } from '@jupyterlab/apputils';
import type {
  DocumentRegistry,
  IDocumentWidget
} from '@jupyterlab/docregistry';
import { Token } from '@lumino/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';
import type { Widget } from '@lumino/widgets';

import { MigrationModel, type ModelHost } from './model';

/** An open document's widget, with the model that all its widgets share. */
export interface Tracked {
  readonly widget: IDocumentWidget;
  readonly model: MigrationModel;
}

export const IMigrationTracker = new Token<MigrationTracker>(
  'jupyterlab-spark-migrate:IMigrationTracker',
  'The findings in open notebooks and source files.'
);

/** Gives each open document a model, once it has loaded, and follows the current one. */
export class MigrationTracker {
  constructor(
    private readonly _shell: JupyterFrontEnd.IShell,
    readonly host: ModelHost
  ) {
    _shell.currentChanged?.connect(this._updateCurrent, this);
  }

  get current(): Tracked | null {
    return this._current;
  }

  /** Emitted when `current` is another, or its model has changed. */
  get currentChanged(): ISignal<MigrationTracker, void> {
    return this._currentChanged;
  }

  /** Emitted once for each document, before its first scan has ended. */
  get opened(): ISignal<MigrationTracker, Tracked> {
    return this._opened;
  }

  /** The model of the document at `path`, if it is open as what it is. */
  find(path: string): MigrationModel | undefined {
    const isNotebook = /\.ipynb$/i.test(path);
    return [...this._models.values()].find(
      ({ context, document }) =>
        context.path === path && (document.notebook !== null) === isNotebook
    );
  }

  trackedFor(widget: Widget): Tracked | undefined {
    return this._tracked.get(widget);
  }

  follow(widgets: IWidgetTracker<IDocumentWidget>): void {
    widgets.forEach(widget => void this._track(widget));
    widgets.widgetAdded.connect((_, widget) => void this._track(widget));
  }

  private async _track(widget: IDocumentWidget): Promise<void> {
    const { context } = widget;
    await context.ready;
    if (widget.isDisposed) {
      return;
    }
    const known = this._models.get(context);
    const tracked = { widget, model: known ?? this._createModel(context) };
    this._tracked.set(widget, tracked);
    if (!known) {
      this._opened.emit(tracked);
    }
    this._updateCurrent();
  }

  private _createModel(context: DocumentRegistry.Context): MigrationModel {
    const model = new MigrationModel(context, this.host);
    this._models.set(context, model);
    model.changed.connect(() => {
      if (model === this._current?.model) {
        this._currentChanged.emit();
      }
    });
    context.disposed.connect(() => {
      this._models.delete(context);
      model.dispose();
      this._updateCurrent();
    });
    return model;
  }

  private _updateCurrent(): void {
    const widget = this._shell.currentWidget;
    const tracked = widget ? this._tracked.get(widget) : undefined;
    const current =
      tracked && !tracked.model.context.isDisposed ? tracked : null;
    if (current !== this._current) {
      this._current = current;
      this._currentChanged.emit();
    }
  }

  private _current: Tracked | null = null;
  private readonly _models = new Map<
    DocumentRegistry.Context,
    MigrationModel
  >();
  private readonly _tracked = new WeakMap<Widget, Tracked>();
  private readonly _currentChanged = new Signal<MigrationTracker, void>(this);
  private readonly _opened = new Signal<MigrationTracker, Tracked>(this);
}
