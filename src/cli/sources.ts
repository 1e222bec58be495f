import path from 'node:path';
import { setImmediate } from 'node:timers/promises';

import {
  isEmptyFix,
  SourceFileLoader,
  UnusableFileError,
  type Fix,
  type NewFile
} from '../engine';
import { diffText } from './diff';
import { engine } from './engine';
import { describeError } from './errors';
import { readTextFile, withoutBom, type TextFile } from './files';
import { Overlay } from './overlay';
import { countFixed, resultOf, type FileResult, type Job } from './result';
import type { Target } from './walk';
import { stageNewFile, stageReplacement, type Commit } from './writing';

/** A fix in one file can free another's, but not in a chain this long. */
const MAX_ROUNDS = 10;
const ADOBE_WORDS = ['DataSetOptions', 'com.adobe.platform'];

/** One source file on its way through the rounds. */
class Source {
  constructor(
    private readonly _target: Target,
    private readonly _overlay: Overlay
  ) {
    this._path = path.resolve(_target.path).replaceAll(path.sep, '/');
    this._found = this._left = { path: _target.path, findings: [] };
  }

  /** Scans the file as the overlay has it, and gives its fix if there is one. */
  async scan(loader: SourceFileLoader, job: Job): Promise<Fix | undefined> {
    let text = '';
    try {
      const file = this._file ?? readTextFile(this._target.path);
      text = this._overlay.texts.get(this._path) ?? withoutBom(file.text);
      const source = await loader.load(this._path, text);
      const scan = await engine.scan(source, job.options);
      this._left = resultOf(this._target.path, scan);
      if (scan.findings.length > 0 && file.encodingError) {
        throw new UnusableFileError(file.encodingError);
      }
      if (scan.findings.length > 0 && !this._file) {
        this._file = file;
        this._found = this._left;
      }
      const fix =
        job.fix && !this._left.error ? scan.fixAll(job.fix) : undefined;
      return fix && !isEmptyFix(fix) ? fix : undefined;
    } catch (error) {
      // A folder is full of files that have nothing to do with us.
      const ours =
        this._target.named ||
        this._left.findings.length > 0 ||
        ADOBE_WORDS.some(word => text.includes(word));
      this._left = {
        ...this._left,
        error: ours ? describeError(error) : undefined
      };
      return undefined;
    }
  }

  stage(fix: Fix): void {
    const { texts } = this._overlay;
    if (fix.cells.length > 0) {
      texts.set(this._path, fix.after.cells[0].source);
    }
    for (const file of fix.files.filter(({ path }) => !texts.has(path))) {
      texts.set(file.path, file.text);
      this._newFiles.push(file);
    }
  }

  /** Brings what was staged to the disk, beside its place. */
  async prepare(): Promise<void> {
    const text = this._fixedText();
    if (this._file && !this._left.error) {
      this._commits = await Promise.all([
        ...(text === undefined ? [] : [stageReplacement(this._file, text)]),
        ...this._newFiles.map(stageNewFile)
      ]);
    }
  }

  /** Puts what was prepared in place, or shows it. Undefined for a file not worth a mention. */
  finish({ fix }: Job): FileResult | undefined {
    const file = this._file;
    const left = this._left;
    if (!file || !fix) {
      return file || left.error || this._target.named ? left : undefined;
    }
    if (left.error) {
      return { ...this._found, error: left.error };
    }
    const text = this._fixedText();
    if (text === undefined && this._newFiles.length === 0) {
      return left;
    }
    const created = this._newFiles.map(newFile => ({
      ...newFile,
      path: path.posix.join(
        this._target.path,
        path.posix.relative(this._path, newFile.path)
      )
    }));
    const result = {
      ...left,
      fixed: countFixed(this._found, left),
      created: created.map(newFile => newFile.path)
    };
    if (!fix.write) {
      const diffs = [
        text === undefined ? '' : diffText(file.path, file.text, text),
        ...created.map(newFile => diffText(newFile.path, null, newFile.text))
      ];
      return { ...result, diff: diffs.join('') };
    }
    try {
      this._commits.forEach(commit => commit());
      return result;
    } catch (error) {
      return { ...this._found, error: describeError(error) };
    }
  }

  private _fixedText(): string | undefined {
    const staged = this._overlay.texts.get(this._path);
    const hasBom = this._file?.text.startsWith('\uFEFF');
    return hasBom && staged !== undefined ? `\uFEFF${staged}` : staged;
  }

  private _commits: readonly Commit[] = [];
  private readonly _path: string;
  /** Kept only once it has had findings. */
  private _file?: TextFile;
  private _found: FileResult;
  private _left: FileResult;
  private readonly _newFiles: NewFile[] = [];
}

/**
 * Checks or fixes source files. They are evidence for one another, so each round
 * sees them all in one state, and nothing is written until the last.
 */
export async function processSources(
  targets: readonly Target[],
  job: Job,
  onScanned: () => void
): Promise<FileResult[]> {
  const overlay = new Overlay();
  const sources = targets.map(target => new Source(target, overlay));
  for (let round = 1; ; round++) {
    const loader = new SourceFileLoader(overlay);
    const fixes = new Map<Source, Fix>();
    for (const source of sources) {
      const fix = await source.scan(loader, job);
      if (fix) {
        fixes.set(source, fix);
      }
      if (round === 1) {
        onScanned();
      }
      // Lets in signals.
      await setImmediate();
    }
    if (fixes.size === 0 || round === MAX_ROUNDS) {
      for (const source of job.fix?.write ? sources : []) {
        await source.prepare();
      }
      return sources.flatMap(source => source.finish(job) ?? []);
    }
    fixes.forEach((fix, source) => source.stage(fix));
  }
}
