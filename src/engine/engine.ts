import { Analysis } from './core/analysis';
import { checkInSteps } from './core/check';
import type { SourceDocument } from './core/document';
import { findNeeds } from './core/find-needs';
import { readKernel } from './core/kernelspec';
import type { Need } from './core/need';
import { DEFAULT_OPTIONS, type Options } from './core/options';
import type { Rule } from './core/rule';
import { holdsText, mayTrigger } from './core/triggers';
import { NEED_FINDERS, RULES } from './families';
import { ORIGIN_READER } from './families/sparkmagic';
import { Scan } from './scan';
import { namesIn } from './semantic/names';
import { CodeCache } from './syntax/code';
import { MAX_CELL_LENGTH, MAX_CELLS, UnusableFileError } from './syntax/limits';
import { Parsers, type WasmLoader } from './syntax/parsers';
import { findWrites, type Write } from './writes';

export interface ScanHooks {
  /** The document's last scan. Cells whose text is unchanged are not parsed again. */
  readonly previous?: Pick<Scan, 'analysis'>;
  /** Gets what to pass as `previous` next time, where the call gives no scan. */
  readonly keep?: (previous: Pick<Scan, 'analysis'>) => void;
  /** Called between cells and between rules; return a promise to let the page breathe. */
  readonly pause?: () => Promise<void> | undefined;
}

/** A notebook on a plain kernel has one of these if it starts Spark. */
const SPARK_SIGNS = ['pyspark', 'SparkSession', 'SparkContext'];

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

  /** A quick test that needs no grammar. Where it fails, a scan finds nothing. */
  concerns(source: SourceDocument, options: Options): boolean {
    const isOld = ORIGIN_READER.mayHaveOrigin(
      source,
      readKernel(source.metadata, options)
    );
    return (
      isOld ||
      this._rules.some(({ triggers }) =>
        mayTrigger(triggers, source, { isOld, options })
      )
    );
  }

  /** Rejects when the document is past a limit or a grammar does not load. */
  async scan(
    source: SourceDocument,
    options: Partial<Options> = {},
    hooks: ScanHooks = {}
  ): Promise<Scan> {
    const settings = { ...DEFAULT_OPTIONS, ...options };
    if (!this.concerns(source, settings)) {
      const cache = new CodeCache(
        this._parsers,
        hooks.previous?.analysis.cache
      );
      return new Scan(new Analysis(source, settings, cache, ORIGIN_READER), []);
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

  /** What a notebook takes from its old cluster, before or after its migration. One that uses no Spark has no needs. */
  async needs(
    source: SourceDocument,
    options: Partial<Options> = {},
    hooks: ScanHooks = {}
  ): Promise<Need[]> {
    const settings = { ...DEFAULT_OPTIONS, ...options };
    const kernel = readKernel(source.metadata, settings);
    const mayUseSpark =
      ORIGIN_READER.mayHaveOrigin(source, kernel) ||
      holdsText(source, SPARK_SIGNS);
    if (!mayUseSpark || source.file || kernel.family === 'foreign') {
      return [];
    }
    const analysis = await this.analyse(source, settings, hooks);
    return analysis.origin || holdsText(source, SPARK_SIGNS)
      ? findNeeds(analysis, NEED_FINDERS)
      : [];
  }

  /** The lines that may write when the notebook runs. */
  async writes(source: SourceDocument): Promise<Write[]> {
    return findWrites(await this.analyse(source));
  }

  /** The analysis of any document, with the grammars that it needs loaded. */
  async analyse(
    source: SourceDocument,
    options: Partial<Options> = {},
    { previous, keep, pause }: ScanHooks = {}
  ): Promise<Analysis> {
    checkLimits(source);
    await this._parsers.load('python');
    const cache = new CodeCache(this._parsers, previous?.analysis.cache);
    const analysis = new Analysis(
      source,
      { ...DEFAULT_OPTIONS, ...options },
      cache,
      ORIGIN_READER,
      previous?.analysis
    );
    if (
      source.links ||
      analysis.language === 'scala' ||
      analysis.cells.some(cell => cell.language === 'scala')
    ) {
      await this._parsers.load('scala');
    }
    keep?.({ analysis });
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
