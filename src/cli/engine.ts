import fs from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';

import { Engine } from '../engine';

if (isMainThread) {
  // V8 starts to optimise the grammar within one notebook, and the exit then waits for
  // that. With this budget only a run of many notebooks pays for it.
  setFlagsFromString('--wasm-tiering-budget=50000000');
  // A run lasts seconds, and V8's deepest optimisations took a third of it, for no gain.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  setFlagsFromString('--no-turbo-escape');
}

/** The build fills in where each `.wasm` file lies, seen from the bundle's folder. */
declare const WASM_PATHS: Record<string, string>;

export const engine = new Engine(async name =>
  fs.readFileSync(path.join(__dirname, WASM_PATHS[name]))
);
