// Runs cells with `jupyter nbconvert`, which comes with every Jupyter server.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { UnusableFileError } from '../../engine';
import { isRunnable, readRun, stoppedBy, type RunCell } from '../../outputs';

/** How long the runner gets to shut its kernel down. */
const GRACE_MS = 20_000;
/** How long Jupyter waits for a kernel to start. */
const START_MS = 60_000;
const LOG_TAIL_LENGTH = 4000;
const IS_WINDOWS = process.platform === 'win32';

/**
 * nbconvert keeps nothing of a run that it cannot finish, so its hooks keep a journal.
 * On SIGINT and SIGTERM it goes on to the next cell and may not wait for its kernel,
 * so it is stopped with SIGHUP, which it also sends itself if we are killed.
 */
const CONFIG = `
import functools, json, math, os, signal, sys, threading, time

journal = open(os.environ.pop("SPARK_MIGRATE_JOURNAL"), "w", encoding="utf-8")
seconds = float(os.environ.pop("SPARK_MIGRATE_SECONDS"))

@functools.cache
def deadline():  # First asked for once the kernel is up.
    return time.monotonic() + seconds

def record(cell, **_):
    without_nan = json.loads(json.dumps(cell), parse_constant=str)
    print(json.dumps(without_nan), file=journal, flush=True)

def start(cell, **_):
    if time.monotonic() > deadline():
        raise TimeoutError("CellTimeoutError")
    record(cell)

def stop(*_):
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    sys.exit(1)

def watch(parent):
    while os.getppid() == parent:
        time.sleep(1)
    os.kill(os.getpid(), signal.SIGHUP)

if hasattr(signal, "SIGHUP"):
    signal.signal(signal.SIGHUP, stop)
    threading.Thread(target=watch, args=[os.getppid()], daemon=True).start()

c.ExecutePreprocessor.allow_errors = True
c.ExecutePreprocessor.on_cell_execute = start
c.ExecutePreprocessor.on_cell_executed = record
c.ExecutePreprocessor.timeout_func = lambda _: max(1, math.ceil(deadline() - time.monotonic()))
`;

export interface RunRequest {
  /** Where the kernel starts. */
  readonly folder: string;
  /** Undefined for Jupyter's default. */
  readonly kernel?: string;
  readonly seconds: number;
  readonly signal: AbortSignal;
}

interface Ending {
  readonly status: number | null;
  /** The end of the runner's standard error. */
  readonly log: string;
  readonly overdue: boolean;
}

function notebookOf(cells: readonly RunCell[], kernel?: string): string {
  return JSON.stringify({
    cells: cells.map(({ source }) => ({
      cell_type: 'code',
      execution_count: null,
      metadata: {},
      outputs: [],
      source
    })),
    metadata: kernel
      ? { kernelspec: { name: kernel, display_name: kernel } }
      : {},
    nbformat: 4,
    nbformat_minor: 4
  });
}

function nbconvert(
  notebook: string,
  scratch: string,
  { folder, seconds, signal }: RunRequest
): Promise<Ending> {
  const config = path.join(scratch, 'config.py');
  fs.writeFileSync(config, CONFIG);
  const child = spawn(
    'jupyter',
    [
      ...['nbconvert', '--to=notebook', '--execute', '--stdin', '--stdout'],
      `--config=${config}`
    ],
    {
      cwd: folder,
      env: {
        ...process.env,
        SPARK_MIGRATE_JOURNAL: path.join(scratch, 'journal'),
        SPARK_MIGRATE_SECONDS: `${seconds}`
      },
      // Out of reach of the terminal's Ctrl-C.
      detached: !IS_WINDOWS,
      stdio: ['pipe', 'ignore', 'pipe']
    }
  );
  let log = '';
  let overdue = false;
  const timers = [
    setTimeout(
      () => {
        overdue = true;
        stop();
      },
      seconds * 1000 + START_MS + GRACE_MS
    )
  ];
  function stop(): void {
    child.kill(IS_WINDOWS ? 'SIGKILL' : 'SIGHUP');
    timers.push(setTimeout(() => child.kill('SIGKILL'), GRACE_MS));
  }
  signal.addEventListener('abort', stop);
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    log = (log + text).slice(-LOG_TAIL_LENGTH);
  });
  // If it ends before it has read the notebook, its log says why.
  child.stdin.on('error', () => undefined).end(notebook);

  return new Promise<Ending>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', status => resolve({ status, log, overdue }));
    // A process that the notebook started may hold the pipe open for ever.
    child.on('exit', () =>
      timers.push(setTimeout(() => child.stderr.destroy(), 1000))
    );
  }).finally(() => {
    timers.forEach(clearTimeout);
    signal.removeEventListener('abort', stop);
  });
}

function whyNotStarted({ log }: Ending, kernel?: string): string {
  if (log.includes('NoSuchKernel')) {
    return `Its kernel, "${kernel ?? 'python3'}", is not installed. "jupyter kernelspec list" shows those that are.`;
  }
  if (log.includes('jupyter-nbconvert` not found')) {
    return 'The `jupyter` on the PATH has no nbconvert. Run "pip install nbconvert" beside it.';
  }
  return `Jupyter could not start its kernel: ${log.trim().split('\n').at(-1)}`;
}

function ranOutOfTime({ log, overdue }: Ending): boolean {
  return overdue || log.includes('CellTimeoutError');
}

function whyStopped(ending: Ending, seconds: number): string {
  const { log } = ending;
  if (ranOutOfTime(ending)) {
    return `The time limit of ${seconds} s ended the run here. --timeout sets another.`;
  }
  return log.includes('DeadKernelError')
    ? 'The kernel died.'
    : `Jupyter stopped: ${log.trim().split('\n').at(-1)}`;
}

/** Each cell stands in the journal twice: as it starts, and as it ends. */
function readJournal(file: string): RunCell[] {
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  return readRun(
    text
      .split('\n')
      .slice(0, -1)
      .map(line => JSON.parse(line))
  );
}

/** `cells` with their new outputs. The kernel has ended by the time this settles. */
export async function runCells(
  cells: readonly RunCell[],
  request: RunRequest
): Promise<RunCell[]> {
  const { kernel, seconds } = request;
  const runnable = cells.filter(isRunnable);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spark-migrate-'));
  try {
    const ending = await nbconvert(
      notebookOf(runnable, kernel),
      scratch,
      request
    ).catch((cause: NodeJS.ErrnoException) => {
      throw cause.code === 'ENOENT'
        ? new UnusableFileError(
            'Running it needs `jupyter` on the PATH. Activate the environment that has its kernel, or use --against.',
            { cause }
          )
        : cause;
    });
    const journal = readJournal(path.join(scratch, 'journal'));
    if (ending.status !== 0 && journal.length === 0 && !ranOutOfTime(ending)) {
      throw new UnusableFileError(whyNotStarted(ending, kernel));
    }
    const results = new Map(
      runnable.map((cell, at): [RunCell, RunCell] => {
        const [started, ended] = journal.slice(2 * at, 2 * at + 2);
        if (ended) {
          return [cell, { ...cell, ran: true, outputs: ended.outputs }];
        }
        // Between two cells, the blame goes to the one that was next.
        const wasNext = started || journal.length === 2 * at;
        return [
          cell,
          wasNext ? stoppedBy(cell, whyStopped(ending, seconds)) : cell
        ];
      })
    );
    return cells.map(cell => results.get(cell) ?? cell);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
