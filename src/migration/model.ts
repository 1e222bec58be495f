import type { DocumentRegistry } from '@jupyterlab/docregistry';
import { Debouncer } from '@lumino/polling';
import { Signal, type ISignal } from '@lumino/signaling';

import type { Finding, Fix, NewFile, Scan, SourceDocument } from '../engine';
import { fixApplies } from '../engine/core/fix';
import type { IMigrationSettings } from '../lab/settings';
import type { Files } from './document/files';
import { FixHistory } from './document/history';
import { LiveKernel } from './document/live-kernel';
import { OpenDocument, type DocumentChange } from './document/open-document';
import { OriginKeeper } from './document/origin-keeper';
import { messageOf } from './errors';
import type { LinkedNotebooks } from './linked-notebooks';
import { scanInSlices } from './scanner';
import type { SourceFiles } from './source-files';

/** The pause in typing after which findings are updated. */
const TYPING_PAUSE_MS = 150;

/** A fix that Undo can revert. */
export interface AppliedFix {
  readonly label: string;
  /** Set where the fix changed the kernel; null if none ran before. */
  readonly previousKernel?: string | null;
  readonly createdFiles: NewFile[];
}

/** What a model needs of the application. */
export interface ModelHost {
  readonly settings: IMigrationSettings;
  readonly files: Files;
  readonly links: LinkedNotebooks;
  readonly sourceFiles: SourceFiles;
}

/** The findings in one open document, kept current, and the way to change it. */
export class MigrationModel {
  readonly document: OpenDocument;
  readonly kernel: LiveKernel;

  /** `context` must be ready. */
  constructor(
    readonly context: DocumentRegistry.Context,
    private readonly _host: ModelHost
  ) {
    this.document = new OpenDocument(context);
    this.kernel = new LiveKernel(context.sessionContext);
    this._history = new FixHistory(this.document);
    this._origin = new OriginKeeper(this.document, this.kernel, _host.settings);
    this.document.changed.connect(this._onDocumentChanged, this);
    context.pathChanged.connect(this.invalidate, this);
    context.model.stateChanged.connect((_, { name }) => {
      if (name === 'readOnly') {
        this._changed.emit();
      }
    }, this);
    _host.settings.changed.connect(this.invalidate, this);
    // Findings depend on the files around a source file, and on the notebooks that `%run` joins.
    _host.files.contents.fileChanged.connect((_, { newValue }) => {
      const isOther = newValue?.path !== context.path;
      if (!this.document.notebook || (isOther && this._scan)) {
        this.invalidate();
      }
    }, this);
    void this.refresh();
  }

  /** Null before the first scan, after a failed one, and where no rule could apply. */
  get scan(): Scan | null {
    return this._scan;
  }

  /** The document as the last scan read it; null for a file that we do not read. */
  get source(): SourceDocument | null {
    return this._source;
  }

  get settings(): IMigrationSettings {
    return this._host.settings;
  }

  get isScanned(): boolean {
    return this._isScanned;
  }

  get findings(): readonly Finding[] {
    return this._scan?.findings ?? [];
  }

  /** Why the scan, or some of its rules, failed. */
  get problems(): readonly string[] {
    return this._failure ? [this._failure] : (this._scan?.problems ?? []);
  }

  /** Whether there has been a finding since the document was opened. */
  get hadFindings(): boolean {
    return this._hadFindings;
  }

  get lastFix(): AppliedFix | undefined {
    return this._history.last;
  }

  /** The key of the finding whose change the sidebar shows. */
  get selectedKey(): string | null {
    return this._selectedKey;
  }

  set selectedKey(key: string | null) {
    this._selectedKey = key;
    this._changed.emit();
  }

  /** Why the last "Fix all safe" left some safe fixes out. It holds until the findings change. */
  get waiting(): string | undefined {
    return this._waiting && this._waiting.findings === this._findingsInShort()
      ? this._waiting.text
      : undefined;
  }

  set waiting(text: string | undefined) {
    this._waiting = text
      ? { text, findings: this._findingsInShort() }
      : undefined;
    this._changed.emit();
  }

  get changed(): ISignal<MigrationModel, void> {
    return this._changed;
  }

  /** Has the document scanned again soon. */
  invalidate(): void {
    this._isStale = true;
    this._debouncer.invoke().catch(() => undefined);
  }

  /** The scan of the document as it is now. */
  async refresh(): Promise<Scan | null> {
    while ((this._isStale || this._scanning) && !this.context.isDisposed) {
      await (this._scanning ??= this._rescan().finally(() => {
        this._scanning = undefined;
      }));
    }
    return this._scan;
  }

  /** Applies all of `fix`, or returns false if the cells have changed since it was made. */
  async apply(fix: Fix, label: string): Promise<boolean> {
    if (this.document.readOnly || !fixApplies(fix, this.document.read())) {
      return false;
    }
    const applied: AppliedFix = {
      label,
      previousKernel: fix.kernel && this.kernel.name,
      createdFiles: []
    };
    this._history.apply(fix, applied);
    try {
      applied.createdFiles.push(...(await this._host.files.create(fix.files)));
    } finally {
      await this._rescanAfterFix();
    }
    if (fix.kernel) {
      await this.kernel.change(fix.kernel.name);
    }
    return true;
  }

  /** Reverts the last fix. Returns how many cells keep it, because they were replaced since. */
  async undo(): Promise<number> {
    const { previousKernel, createdFiles = [] } = this.lastFix ?? {};
    const replaced = this._history.undo();
    try {
      await this._host.files.remove(createdFiles);
    } finally {
      await this._rescanAfterFix();
    }
    if (previousKernel !== undefined) {
      this.kernel.prefer(this.context.model.defaultKernelName);
      await this.kernel.change(previousKernel);
    }
    return replaced;
  }

  /** Saves, once a new kernel has filled in its part of the metadata. */
  async save(): Promise<void> {
    if (this.lastFix?.previousKernel !== undefined) {
      await this.kernel.settled();
    }
    await this.context.save();
  }

  dispose(): void {
    this._debouncer.dispose();
    this.kernel.dispose();
    this.document.dispose();
    this._history.dispose();
    // JupyterLab may hold on to a closed document, and through it to this.
    this._scan = this._source = null;
    Signal.clearData(this);
  }

  private _findingsInShort(): string {
    return this.findings
      .map(({ key, level, cellIndex }) => [key, level, cellIndex])
      .join();
  }

  private async _rescanAfterFix(): Promise<void> {
    this._origin.reset();
    this._isStale = true;
    await this.refresh();
  }

  private async _rescan(): Promise<void> {
    try {
      await this._origin.keep(this._scan);
      this._isStale = false;
      const source = await this._read();
      const { options } = this._host.settings;
      this._scan = source && (await scanInSlices(source, options, this._scan));
      this._source = source;
      this._failure = undefined;
    } catch (error) {
      this._isStale = false;
      this._scan = this._source = null;
      this._failure = messageOf(error);
    }
    this._isScanned = true;
    this._hadFindings ||= this.findings.length > 0;
    this._changed.emit();
  }

  private async _read(): Promise<SourceDocument | null> {
    const source = this.document.read();
    const { path } = this.context;
    if (this.document.notebook) {
      return this._host.links.link(path, source, this._host.settings.options);
    }
    const file = await this._host.sourceFiles.load(
      path,
      source.cells[0].source
    );
    return file && { ...file, cells: source.cells };
  }

  private _onDocumentChanged(_: OpenDocument, { kind }: DocumentChange): void {
    if (this._history.isWriting) {
      return;
    }
    if (kind === 'metadata') {
      this._isStale = true;
      // At once, since a save may follow; but not inside the model's own event.
      queueMicrotask(() => void this.refresh());
    } else {
      this.invalidate();
    }
  }

  private _scan: Scan | null = null;
  private _source: SourceDocument | null = null;
  private _scanning?: Promise<void>;
  private _failure?: string;
  private _waiting?: { text: string; findings: string };
  private _isStale = true;
  private _isScanned = false;
  private _hadFindings = false;
  private _selectedKey: string | null = null;
  private readonly _origin: OriginKeeper;
  private readonly _history: FixHistory<AppliedFix>;
  private readonly _debouncer = new Debouncer(
    () => void this.refresh(),
    TYPING_PAUSE_MS
  );
  private readonly _changed = new Signal<MigrationModel, void>(this);
}
