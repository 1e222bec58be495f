import { URLExt } from '@jupyterlab/coreutils';
import {
  KernelMessage,
  ServerConnection,
  type Kernel,
  type Session
} from '@jupyterlab/services';

import { trans } from '../../lab/translation';
import {
  isRunnable,
  stoppedBy,
  type Output,
  type RunCell
} from '../../outputs';

const OUTPUT_TYPES = ['stream', 'display_data', 'execute_result', 'error'];
const ENDED: readonly Kernel.Status[] = [
  'dead',
  'autorestarting',
  'restarting'
];
const RESTART_PATIENCE_MS = 30_000;
const RESTART_PAUSE_MS = 500;

export interface RunRequest {
  readonly sessions: Session.IManager;
  readonly session: Session.ISessionOptions;
  readonly signal: AbortSignal;
  /** Called as each cell starts, with the number of cells that have ended. */
  readonly onCell: (cell: RunCell, done: number) => void;
}

function displayId(output: Output): unknown {
  return (output.transient as { display_id?: string } | undefined)?.display_id;
}

/**
 * Runs `code`. The result gives the outputs that a notebook would hold by then:
 * Toree may send one after it has said that the cell is done.
 */
async function execute(
  kernel: Kernel.IKernelConnection,
  code: string
): Promise<() => Output[]> {
  let outputs: Output[] = [];
  let clearsNext = false;
  const future = kernel.requestExecute(
    { code, allow_stdin: false, stop_on_error: false },
    /* disposeOnDone */ false
  );
  future.onIOPub = message => {
    const output = { output_type: message.header.msg_type, ...message.content };
    if (KernelMessage.isClearOutputMsg(message)) {
      clearsNext = message.content.wait;
      outputs = clearsNext ? outputs : [];
    } else if (KernelMessage.isUpdateDisplayDataMsg(message)) {
      outputs = outputs.map(old =>
        displayId(old) === displayId(output)
          ? { ...old, ...message.content }
          : old
      );
    } else if (OUTPUT_TYPES.includes(output.output_type)) {
      outputs = clearsNext ? [] : outputs;
      outputs.push(output);
      clearsNext = false;
    }
  };
  await future.done;
  return () => outputs;
}

/** Resolves once the run is cancelled, or the kernel has lost its state. */
function interruption(
  kernel: Kernel.IKernelConnection,
  signal: AbortSignal
): Promise<undefined> {
  return new Promise(resolve => {
    const stop = (): void => resolve(undefined);
    signal.addEventListener('abort', stop);
    kernel.disposed.connect(stop);
    kernel.statusChanged.connect(
      (_, status) => ENDED.includes(status) && stop()
    );
    if (signal.aborted) {
      stop();
    }
  });
}

/** The server restarts a kernel that died, and until that is done it answers a shutdown with 500. No status says when. */
async function shutDown(session: Session.ISessionConnection): Promise<void> {
  const deadline = Date.now() + RESTART_PATIENCE_MS;
  while (!session.isDisposed) {
    try {
      await session.shutdown();
    } catch (error) {
      const isRestarting =
        error instanceof ServerConnection.ResponseError &&
        error.response.status === 500;
      if (!isRestarting || Date.now() > deadline) {
        throw error;
      }
      await new Promise(resolve => setTimeout(resolve, RESTART_PAUSE_MS));
    }
  }
}

/** `cells` with the outputs of a new kernel, which has been shut down by the time this settles. */
export async function runCells(
  cells: readonly RunCell[],
  { sessions, session: options, signal, onCell }: RunRequest
): Promise<RunCell[]> {
  const session = await sessions.startNew(options);
  const { id, serverSettings } = session;
  // Only a request with `keepalive` outlives the page.
  const shutDownOnLeaving = (): void =>
    void ServerConnection.makeRequest(
      URLExt.join(serverSettings.baseUrl, 'api/sessions', id),
      { method: 'DELETE', keepalive: true },
      serverSettings
    );
  window.addEventListener('pagehide', shutDownOnLeaving);
  const results = new Map<RunCell, () => RunCell>();
  try {
    const kernel = session.kernel!;
    const interrupted = interruption(kernel, signal);
    if (!(await Promise.race([interrupted, kernel.info])) && !signal.aborted) {
      throw new Error(trans.__('The kernel did not start.'));
    }
    for (const cell of cells.filter(isRunnable)) {
      if (signal.aborted) {
        break;
      }
      onCell(cell, results.size);
      const outputs = await Promise.race([
        interrupted,
        execute(kernel, cell.source).catch(() => undefined)
      ]);
      if (!outputs) {
        if (!signal.aborted) {
          results.set(cell, () =>
            stoppedBy(cell, trans.__('The kernel died.'))
          );
        }
        break;
      }
      results.set(cell, () => ({ ...cell, ran: true, outputs: outputs() }));
    }
  } finally {
    await shutDown(session);
    window.removeEventListener('pagehide', shutDownOnLeaving);
  }
  return cells.map(cell => results.get(cell)?.() ?? cell);
}
