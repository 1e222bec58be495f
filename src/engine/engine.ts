import { Analysis } from './core/analysis';
import { checkInSteps } from './core/check';
import type { SourceDocument } from './core/document';
import { DEFAULT_OPTIONS, type Options } from './core/options';
import { mayHaveFindings } from './core/relevance';
import type { Rule } from './core/rule';
import { RULES } from './families';
import { Scan } from './scan';
import { namesIn } from './semantic/names';
import { CodeCache } from './syntax/code';
import { MAX_CELL_LENGTH, MAX_CELLS, UnusableFileError } from './syntax/limits';
import { Parsers, type WasmLoader } from './syntax/parsers';

export interface ScanHooks {
  /** The document's last scan. Cells whose text is unchanged are not parsed again. */
  readonly previous?: Scan;
  /** Called between cells and between rules; return a promise to let the page breathe. */
  readonly pause?: () => Promise<void> | undefined;
}

function checkLimits({ cells }: SourceDocument): void {
  if (cells.length > MAX_CELLS) {
    throw new UnusableFileError(
      `It has ${cells.length} cells; the limit is ${MAX_CELLS}.`
    );
  }
  const long = cells.findIndex(
    ({ type, source }) => type === 'code' && source.length > MAX_CELL_LENGTH
  );
  if (long >= 0) {
    throw new UnusableFileError(
      `Cell ${long + 1} has ${cells[long].source.length} characters of code; the limit is ${MAX_CELL_LENGTH}.`
    );
  }
}

/** Documents in, findings and fixes out. */
export class Engine {
  constructor(
    loadWasm: WasmLoader,
    private readonly _rules: readonly Rule[] = RULES
  ) {
    this._parsers = new Parsers(loadWasm);
  }

  /** Rejects when the document is past a limit or a grammar does not load. */
  async scan(
    source: SourceDocument,
    options: Partial<Options> = {},
    hooks: ScanHooks = {}
  ): Promise<Scan> {
    const settings = { ...DEFAULT_OPTIONS, ...options };
    if (!mayHaveFindings(source, settings)) {
      return new Scan(
        new Analysis(source, settings, new CodeCache(this._parsers)),
        []
      );
    }
    const analysis = await this.analyse(source, settings, hooks);
    const steps = checkInSteps(analysis, this._rules);
    for (;;) {
      const step = steps.next();
      if (step.done) {
        return new Scan(analysis, this._rules, step.value);
      }
      await hooks.pause?.();
    }
  }

  /** The analysis of any document, with the grammars that it needs loaded. */
  async analyse(
    source: SourceDocument,
    options: Partial<Options> = {},
    { previous, pause }: ScanHooks = {}
  ): Promise<Analysis> {
    checkLimits(source);
    await this._parsers.load('python');
    const cache = new CodeCache(this._parsers, previous?.analysis.cache);
    const analysis = new Analysis(
      source,
      { ...DEFAULT_OPTIONS, ...options },
      cache
    );
    if (
      analysis.language === 'scala' ||
      analysis.cells.some(cell => cell.language === 'scala')
    ) {
      await this._parsers.load('scala');
    }
    if (pause) {
      for (const { code } of analysis.cells) {
        namesIn(code);
        const paused = pause();
        if (paused) {
          await paused;
        }
      }
    }
    return analysis;
  }

  private readonly _parsers: Parsers;
}
