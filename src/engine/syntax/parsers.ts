import type { Parser } from 'web-tree-sitter';

import { copyTree, type SyntaxTree } from './tree';

export type Grammar = 'python' | 'scala';

/** Gives the bytes of tree-sitter's runtime, or of a grammar. */
export type WasmLoader = (name: Grammar | 'runtime') => Promise<Uint8Array>;

type TreeSitter = typeof import('web-tree-sitter');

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
    const tree = loaded?.parser.parse(masked);
    if (!loaded || !tree) {
      throw new Error(`The ${grammar} grammar is not loaded.`);
    }
    try {
      return copyTree(tree, source, loaded.namedTypes);
    } finally {
      tree.delete();
    }
  }

  private async _create(grammar: Grammar): Promise<void> {
    this._runtime ??= this._startRuntime().catch(error => {
      this._runtime = undefined;
      throw error;
    });
    const [{ Language, Parser }, bytes] = await Promise.all([
      this._runtime,
      this._loadWasm(grammar)
    ]);
    const language = await Language.load(bytes);
    this._loaded.set(grammar, {
      parser: new Parser().setLanguage(language),
      namedTypes: language.types.map((_, id) => language.nodeTypeIsNamed(id))
    });
  }

  private async _startRuntime(): Promise<TreeSitter> {
    const [treeSitter, wasmBinary] = await Promise.all([
      import('web-tree-sitter'),
      this._loadWasm('runtime')
    ]);
    await treeSitter.Parser.init({
      wasmBinary,
      locateFile: (name: string) => name
    });
    return treeSitter;
  }

  private _runtime?: Promise<TreeSitter>;
  private readonly _loading = new Map<Grammar, Promise<void>>();
  private readonly _loaded = new Map<
    Grammar,
    { parser: Parser; namedTypes: boolean[] }
  >();
}
