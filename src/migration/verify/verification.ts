import { Signal, type ISignal } from '@lumino/signaling';

import { needsSwitch } from '../availability';
import { notifyingErrors } from '../errors';
import type { MigrationModel } from '../model';
import type { Progress, Report, Subject, VerificationHost } from './types';

const verifications = new WeakMap<MigrationModel, Verification>();

/** Verify, for one open notebook. */
export class Verification implements Subject {
  /** Undefined for a source file. */
  static of(model?: MigrationModel): Verification | undefined {
    return model && verifications.get(model);
  }

  /** Make it as the notebook opens, since running a cell overwrites that cell's saved outputs. */
  constructor(
    readonly model: MigrationModel,
    readonly host: VerificationHost
  ) {
    const cells = model.document.notebook?.cells ?? [];
    this.opened = cells.map(cell => cell.toJSON());
    this._openedKernel = this.kernelName;
    model.context.disposed.connect(() => this.cancel());
    verifications.set(model, this);
  }

  readonly opened: readonly Record<string, unknown>[];

  readonly rerun = new Map<string, unknown>();

  get kernelName(): string {
    return this.model.context.model.defaultKernelName;
  }

  get canStart(): boolean {
    return !this._controller && !needsSwitch(this.model.scan);
  }

  get isCancelling(): boolean {
    return this._controller?.signal.aborted ?? false;
  }

  /** Null while nothing runs. */
  get progress(): Progress | null {
    return this._progress;
  }

  get report(): Report | null {
    return this._report;
  }

  get changed(): ISignal<Verification, void> {
    return this._changed;
  }

  /** Call this when the user has run a cell. */
  noteRun(cellId: string): void {
    const { document, findings, kernel, lastFix } = this.model;
    this._isMigrating ||= lastFix !== undefined;
    if (
      findings.length > 0 &&
      !this._isMigrating &&
      kernel.name === this._openedKernel
    ) {
      const cell = document.notebook?.cells.find(c => c.getId() === cellId);
      this.rerun.set(cellId, cell?.toJSON());
    }
  }

  /** Asks the user, runs the notebook, and makes the report. */
  async start(): Promise<void> {
    if (!this.canStart) {
      return;
    }
    const { signal } = (this._controller = new AbortController());
    await notifyingErrors(async () => {
      const { askAndRun } = await import('./ask-and-run');
      const report = await askAndRun(this, signal, progress => {
        this._progress = progress;
        this._report = null;
        this._changed.emit();
      });
      this._report = report ?? this._report;
    });
    this._controller = undefined;
    this._progress = null;
    this._changed.emit();
  }

  cancel(): void {
    this._controller?.abort();
    this._changed.emit();
  }

  private _controller?: AbortController;
  private _progress: Progress | null = null;
  private _report: Report | null = null;
  private _isMigrating = false;
  private readonly _openedKernel: string;
  private readonly _changed = new Signal<Verification, void>(this);
}
