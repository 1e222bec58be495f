import pythonUrl from 'tree-sitter-python/tree-sitter-python.wasm';
import scalaUrl from 'tree-sitter-scala/tree-sitter-scala.wasm';
import runtimeUrl from 'web-tree-sitter/web-tree-sitter.wasm';

import { Engine } from '../engine';

const URLS = { runtime: runtimeUrl, python: pythonUrl, scala: scalaUrl };

/** The page's one engine. Load this module with `import()`, to keep it out of start-up. */
export const engine = new Engine(async name => {
  const response = await fetch(URLS[name]);
  if (!response.ok) {
    throw new Error(`the server answered ${response.status}`);
  }
  return new Uint8Array(await response.arrayBuffer());
});
