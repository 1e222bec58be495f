import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';

import { processNotebook } from './notebook';
import type { FileResult, Job } from './result';

/** A thread must load and warm up its own engine, which fewer files do not repay. */
const FILES_PER_THREAD = 200;
/** Each costs about 70 MB. */
const MAX_THREADS = 4;

interface Work {
  readonly paths: readonly string[];
  readonly job: Job;
  /** The index of the next path that no thread has taken, in shared memory. */
  readonly next: Int32Array;
}

type Done = readonly [index: number, result: FileResult];

async function takeOne({ paths, job, next }: Work): Promise<Done | undefined> {
  const index = Atomics.add(next, 0, 1);
  return index < paths.length
    ? [index, await processNotebook(paths[index], job)]
    : undefined;
}

/** What the bundle does when it is loaded as a worker. */
export async function runWorker(): Promise<void> {
  for (let done; (done = await takeOne(workerData as Work));) {
    parentPort?.postMessage(done);
  }
}

/** The results in the order of `paths`, from as many threads as help. */
export async function* processNotebooks(
  paths: readonly string[],
  job: Job
): AsyncGenerator<FileResult> {
  // An interrupt ends a worker wherever it is, so only the main thread may write.
  const threads = job.fix?.write
    ? 1
    : Math.min(
        availableParallelism(),
        MAX_THREADS,
        Math.floor(paths.length / FILES_PER_THREAD)
      );
  const work = { paths, job, next: new Int32Array(new SharedArrayBuffer(4)) };
  const results = new Map<number, FileResult>();
  let wake = (): void => undefined;
  const workers = Array.from({ length: Math.max(0, threads - 1) }, () =>
    new Worker(__filename, { workerData: work }).on('message', (done: Done) => {
      results.set(...done);
      wake();
    })
  );

  for (let index = 0; index < paths.length; index++) {
    while (!results.has(index)) {
      const done = await takeOne(work);
      if (done) {
        results.set(...done);
        // Lets in the workers' messages, and signals.
        await setImmediate();
      } else {
        await new Promise<void>(resolve => (wake = resolve));
      }
    }
    yield results.get(index)!;
    results.delete(index);
  }
  await Promise.all(workers.map(worker => worker.terminate()));
}
