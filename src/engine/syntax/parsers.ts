import type { Parser } from 'web-tree-sitter';

import type { Runtime } from './cursor';
import { parseWithinLimits } from './parse-limits';
import { copyTree, type SyntaxTree } from './tree';

export type Grammar = 'python' | 'scala';

/** Gives the bytes of tree-sitter's runtime, or of a grammar. */
export type WasmLoader = (name: Grammar | 'runtime') => Promise<Uint8Array>;

type TreeSitter = typeof import('web-tree-sitter');

interface Loaded {
  readonly runtime: Runtime;
  readonly parser: Parser;
  readonly namedTypes: readonly boolean[];
}

/** web-tree-sitter keeps one runtime, however many engines there are. */
let starting: Promise<Runtime> | undefined;

function startRuntime(
  { Parser }: TreeSitter,
  wasmBinary: Uint8Array
): Promise<Runtime> {
  // Emscripten adds its exports to the options that it is given.
  const options = { wasmBinary, locateFile: (name: string) => name };
  return (starting ??= Parser.init(options).then(
    () => options as unknown as Runtime,
    error => {
      starting = undefined;
      throw error;
    }
  ));
}

/** The grammars, each loaded on first need. A load that fails is tried again next time. */
export class Parsers {
  constructor(private readonly _loadWasm: WasmLoader) {}

  async load(grammar: Grammar): Promise<void> {
    let loading = this._loading.get(grammar);
    if (!loading) {
      loading = this._create(grammar);
      this._loading.set(grammar, loading);
    }
    try {
      await loading;
    } catch (error) {
      this._loading.delete(grammar);
      const cause = error instanceof Error ? error.message : String(error);
      throw new Error(`The ${grammar} grammar did not load: ${cause}`, {
        cause: error
      });
    }
  }

  /** Parses `masked`, which is `source` with what is not code blanked out. */
  parse(grammar: Grammar, source: string, masked = source): SyntaxTree {
    const loaded = this._loaded.get(grammar);
    if (!loaded) {
      throw new Error(`The ${grammar} grammar is not loaded.`);
    }
    const tree = parseWithinLimits(loaded.parser, grammar, masked);
    try {
      return copyTree(loaded.runtime, tree, source, loaded.namedTypes);
    } finally {
      tree.delete();
    }
  }

  private async _create(grammar: Grammar): Promise<void> {
    const [treeSitter, runtimeBytes, grammarBytes] = await Promise.all([
      import('web-tree-sitter'),
      this._loadWasm('runtime'),
      this._loadWasm(grammar)
    ]);
    const runtime = await startRuntime(treeSitter, runtimeBytes);
    const language = await treeSitter.Language.load(grammarBytes);
    this._loaded.set(grammar, {
      runtime,
      parser: new treeSitter.Parser().setLanguage(language),
      namedTypes: language.types.map((_, id) => language.nodeTypeIsNamed(id))
    });
  }

  private readonly _loading = new Map<Grammar, Promise<void>>();
  private readonly _loaded = new Map<Grammar, Loaded>();
}
