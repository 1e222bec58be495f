import type { Parser } from 'web-tree-sitter';

import type { Runtime } from './cursor';
import { parseWithinLimits } from './parse-limits';
import { buildTree, readShape, type NodeNames, type Shape } from './shape';
import type { SyntaxTree } from './tree';

export type Grammar = 'python' | 'scala';

/** Gives the bytes of tree-sitter's runtime, or of a grammar. */
export type WasmLoader = (name: Grammar | 'runtime') => Promise<Uint8Array>;

type TreeSitter = typeof import('web-tree-sitter');

/** The length of the recent texts whose shapes a grammar keeps. */
const KEPT_CHARACTERS = 250_000;

class LoadedGrammar {
  constructor(
    private readonly _grammar: Grammar,
    private readonly _runtime: Runtime,
    private readonly _parser: Parser,
    readonly names: NodeNames
  ) {}

  /** A text comes again when its cell loses a magic, and in each notebook that a fix adds it to. */
  shapeOf(text: string): Shape {
    let shape = this._recent.get(text);
    if (!shape) {
      const tree = parseWithinLimits(this._parser, this._grammar, text);
      try {
        shape = readShape(this._runtime, tree, this.names);
      } finally {
        tree.delete();
      }
      this._characters += text.length;
      if (this._characters > KEPT_CHARACTERS) {
        this._recent.clear();
        this._characters = text.length;
      }
      this._recent.set(text, shape);
    }
    return shape;
  }

  private _characters = 0;
  private readonly _recent = new Map<string, Shape>();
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

  /** Parses `masked` from `start` on. It is `source` with what is not code blanked out. */
  parse(
    grammar: Grammar,
    source: string,
    masked = source,
    start = 0
  ): SyntaxTree {
    const loaded = this._loaded.get(grammar);
    if (!loaded) {
      throw new Error(`The ${grammar} grammar is not loaded.`);
    }
    const shape = loaded.shapeOf(masked.slice(start));
    return buildTree(shape, loaded.names, source, start);
  }

  private async _create(grammar: Grammar): Promise<void> {
    const [treeSitter, runtimeBytes, grammarBytes] = await Promise.all([
      import('web-tree-sitter'),
      this._loadWasm('runtime'),
      this._loadWasm(grammar)
    ]);
    const runtime = await startRuntime(treeSitter, runtimeBytes);
    const language = await treeSitter.Language.load(grammarBytes);
    const { types, fields } = language;
    const isNamed = types.map((_, id) => language.nodeTypeIsNamed(id));
    const parser = new treeSitter.Parser().setLanguage(language);
    this._loaded.set(
      grammar,
      new LoadedGrammar(grammar, runtime, parser, { types, fields, isNamed })
    );
  }

  private readonly _loading = new Map<Grammar, Promise<void>>();
  private readonly _loaded = new Map<Grammar, LoadedGrammar>();
}
