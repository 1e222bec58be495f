import type { ISessionContext } from '@jupyterlab/apputils';
import type { KernelMessage } from '@jupyterlab/services';
import { Signal } from '@lumino/signaling';

const START_PATIENCE_MS = 15_000;

/** A notebook's live kernel. */
export class LiveKernel {
  constructor(private readonly _session: ISessionContext) {
    _session.iopubMessage.connect(this._onMessage, this);
  }

  /** Null while there is none. */
  get name(): string | null {
    return this._session.session?.kernel?.name ?? null;
  }

  /** Whether code has run in it while this page was watching. */
  get hasRunCode(): boolean {
    return (
      this.name !== null && this._usedId === this._session.session?.kernel?.id
    );
  }

  /** Starts the named kernel, unless it runs already; null only stops the current one. */
  async change(name: string | null): Promise<void> {
    if (name === this.name) {
      return;
    }
    if (name === null) {
      return this._session.shutdown();
    }
    // JupyterLab starts the preferred kernel when a cell is run after a shutdown.
    this.prefer(name);
    await this._session.changeKernel({ name });
  }

  /** Resolves once the kernel has told JupyterLab its language, or has been given time enough. */
  async settled(): Promise<void> {
    await Promise.race([
      this._session.session?.kernel?.info,
      new Promise(resolve => setTimeout(resolve, START_PATIENCE_MS))
    ]);
  }

  prefer(name: string): void {
    const preference = this._session.kernelPreference;
    this._session.kernelPreference = { ...preference, name, language: '' };
  }

  /**
   * Keeps JupyterLab from asking for a kernel, or picking one, as the notebook opens.
   * Running a cell still brings up its question.
   */
  async holdBack(): Promise<void> {
    const session = this._session;
    const { shouldStart } = session.kernelPreference;
    session.kernelPreference = {
      ...session.kernelPreference,
      shouldStart: false
    };
    await session.ready;
    session.kernelPreference = { ...session.kernelPreference, shouldStart };
    if (!session.session) {
      // Nothing runs, but the status bar says "Initializing" until it is told so.
      await session.shutdown();
    }
  }

  dispose(): void {
    Signal.clearData(this);
  }

  private _onMessage(_: unknown, message: KernelMessage.IMessage): void {
    if (message.header.msg_type === 'execute_input') {
      this._usedId = this._session.session?.kernel?.id;
    }
  }

  private _usedId?: string;
}
