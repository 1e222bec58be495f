import type { Need, Options, Scan, ScanHooks, SourceDocument } from '../engine';

/** Half a frame. */
const SLICE_MS = 8;

/** Unlike a timer, a message is not slowed down in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise(resolve => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Lets the engine work without holding up the page. */
export function inSlices(previous?: ScanHooks['previous'] | null): ScanHooks {
  let sliceStart = performance.now();
  return {
    previous: previous ?? undefined,
    pause: () =>
      performance.now() - sliceStart < SLICE_MS
        ? undefined
        : nextTask().then(() => {
            sliceStart = performance.now();
          })
  };
}

/** Null where no rule could apply: such a document loads no grammar. */
export async function scanInSlices(
  source: SourceDocument,
  options: Options,
  previous?: Scan | null
): Promise<Scan | null> {
  const { engine } = await import('../lab/engine');
  return source.file || engine.concerns(source, options)
    ? engine.scan(source, options, inSlices(previous))
    : null;
}

export async function needsInSlices(
  source: SourceDocument,
  options: Options,
  previous?: ScanHooks['previous'] | null,
  keep?: ScanHooks['keep']
): Promise<Need[]> {
  const { engine } = await import('../lab/engine');
  return engine.needs(source, options, { ...inSlices(previous), keep });
}
