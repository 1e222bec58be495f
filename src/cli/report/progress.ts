const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on the terminal that counts the files. A run that is soon over never shows it. */
export class Progress {
  constructor(
    private readonly _stream: NodeJS.WriteStream,
    private readonly _verb: string,
    private readonly _total: number
  ) {}

  advance(): void {
    this._done++;
    if (
      this._stream.isTTY &&
      process.env.TERM !== 'dumb' &&
      performance.now() >= this._due
    ) {
      this._due = performance.now() + REFRESH_MS;
      this._shown = true;
      this._stream.write(
        `${CLEAR_LINE}${this._verb} ${this._done} of ${this._total} files…`
      );
    }
  }

  /** Call this before other output. */
  clear(): void {
    if (this._shown) {
      this._shown = false;
      this._stream.write(CLEAR_LINE);
    }
  }

  private _done = 0;
  private _due = performance.now() + REFRESH_MS;
  private _shown = false;
}
