import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';

import { addressSpaceLimit } from './address-space';
import { processNotebook, stageNotebook, type Outcome } from './notebook';
import type { FileResult, Job } from './result';

/** A thread must load and warm up its own engine, which fewer files do not repay. */
const FILES_PER_THREAD = 200;
/** Each costs about 70 MB. */
const MAX_THREADS = 4;
/** The addresses that a thread reserves, 2 GB of them for the parser, with room for its heap. */
const ADDRESS_SPACE_PER_THREAD = 4e9;
/** No thread takes another file while more fixed text than this waits to be written. */
const MAX_UNWRITTEN_KB = 32_000;
/** As many as Node has threads for the disk. */
const MAX_OPEN_FILES = 4;

/** The counters lie in shared memory. */
interface Work {
  readonly paths: readonly string[];
  readonly job: Job;
  /** The index of the next path that no thread has taken. */
  readonly next: Int32Array;
  readonly unwrittenKb: Int32Array;
}

type Done = readonly [index: number, outcome: Outcome];

const sharedCounter = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4));

const kilobytesIn = ({ replacement }: Outcome): number =>
  Math.ceil((replacement?.text.length ?? 0) / 1000);

async function takeOne(work: Work): Promise<Done | undefined> {
  const index = Atomics.add(work.next, 0, 1);
  if (index >= work.paths.length) {
    return undefined;
  }
  const outcome = await processNotebook(work.paths[index], work.job);
  Atomics.add(work.unwrittenKb, 0, kilobytesIn(outcome));
  return [index, outcome];
}

/** What the bundle does when it is loaded as a worker. */
export async function runWorker(): Promise<void> {
  const work = workerData as Work;
  for (let done; (done = await takeOne(work));) {
    parentPort?.postMessage(done);
    for (let kb; (kb = Atomics.load(work.unwrittenKb, 0)) > MAX_UNWRITTEN_KB;) {
      Atomics.wait(work.unwrittenKb, 0, kb);
    }
  }
}

function threadsFor(files: number): number {
  return Math.floor(
    Math.min(
      availableParallelism(),
      MAX_THREADS,
      files / FILES_PER_THREAD,
      addressSpaceLimit() / ADDRESS_SPACE_PER_THREAD
    )
  );
}

/**
 * The results in the order of `paths`, from as many threads as help. An interrupt
 * ends a worker wherever it is, so only the main thread writes. It computes on
 * while the disk works, and puts the files in place in order.
 */
export async function* processNotebooks(
  paths: readonly string[],
  job: Job
): AsyncGenerator<FileResult> {
  const unwrittenKb = sharedCounter();
  const work = { paths, job, next: sharedCounter(), unwrittenKb };
  const staged = new Map<number, { finish(): FileResult; kb: number }>();
  let wake = (): void => undefined;
  const queues: Promise<void>[] = [];
  const stage = ([index, outcome]: Done): void => {
    const queue = index % MAX_OPEN_FILES;
    queues[queue] = Promise.resolve(queues[queue]).then(async () => {
      const kb = kilobytesIn(outcome);
      staged.set(index, { finish: await stageNotebook(outcome), kb });
      wake();
    });
  };
  const workers = Array.from({ length: threadsFor(paths.length) - 1 }, () =>
    new Worker(__filename, { workerData: work }).on('message', stage)
  );

  for (let index = 0; index < paths.length; index++) {
    while (!staged.has(index)) {
      const done =
        Atomics.load(unwrittenKb, 0) <= MAX_UNWRITTEN_KB &&
        (await takeOne(work));
      if (done) {
        stage(done);
        // Lets in the workers' messages, the disk's answers, and signals.
        await setImmediate();
      } else if (!staged.has(index)) {
        await new Promise<void>(resolve => (wake = resolve));
      }
    }
    const { finish, kb } = staged.get(index)!;
    staged.delete(index);
    yield finish();
    if (kb > 0) {
      Atomics.sub(unwrittenKb, 0, kb);
      Atomics.notify(unwrittenKb, 0);
      // A signal need not wait for the files that are ready behind this one.
      await setImmediate();
    }
  }
  await Promise.all(workers.map(worker => worker.terminate()));
}
