import {
  applyFixToNotebook,
  isEmptyFix,
  locateInNotebook,
  readNotebook,
  UnusableFileError,
  withLinks,
  type Scan,
  type SourceDocument
} from '../engine';
import { diffNotebook } from './diff';
import { engine } from './engine';
import { describeError } from './errors';
import { readTextFile, type FileAsRead } from './files';
import { checkPair, syncCommand, syncPair } from './jupytext';
import {
  countFixed,
  locateNeeds,
  resultOf,
  waitingOf,
  type FileResult,
  type Job,
  type LocatedNeed
} from './result';
import { graphPath } from './runs';
import { stageReplacement } from './writing';

/** Plain data, so that it can pass from one thread to another. */
export interface Outcome {
  /** What to report while the file is as it was read. */
  readonly result: FileResult;
  readonly replacement?: {
    readonly file: FileAsRead;
    readonly text: string;
    readonly isPaired: boolean;
    /** What to report once it is written. */
    readonly result: FileResult;
  };
}

/** Checks one notebook and works out its fix, but writes nothing. What goes wrong is in the result. */
export async function processNotebook(
  path: string,
  { options, fix: mode, locateInFile, listNeeds, countNeeds, runs }: Job
): Promise<Outcome> {
  const report = (scan: Scan, text: string): FileResult =>
    resultOf(
      path,
      scan,
      locateInFile ? locateInNotebook(text, scan.findings) : []
    );

  const needsOf = async (
    source: SourceDocument,
    previous?: Scan
  ): Promise<LocatedNeed[] | undefined> =>
    listNeeds || countNeeds
      ? locateNeeds(source, await engine.needs(source, options, { previous }))
      : undefined;

  let found: FileResult = { path, findings: [] };
  try {
    const file = readTextFile(path);
    if (file.encodingError) {
      throw new UnusableFileError(file.encodingError);
    }
    const source = withLinks(readNotebook(file.text), graphPath(path), runs);
    if (listNeeds) {
      return { result: { ...found, needs: await needsOf(source) } };
    }
    const scan = await engine.scan(source, options);
    found = report(scan, file.text);
    // With a rule missing, the other rules' fixes might not be whole.
    if (!mode || found.error) {
      return { result: found };
    }
    const fix = scan.fixAll({ review: mode.review, kernel: true });
    const waiting = waitingOf(fix);
    if (isEmptyFix(fix)) {
      return {
        result: { ...found, waiting, needs: await needsOf(source, scan) }
      };
    }
    const isPaired = await checkPair(path, source);
    const text = applyFixToNotebook(file.text, fix, source);
    const after = await engine.scan(fix.after, options, { previous: scan });
    const left = report(after, text);
    if (left.error) {
      return { result: { ...found, error: left.error } };
    }
    const result = {
      ...left,
      waiting,
      fixed: countFixed(found, left),
      needs: await needsOf(fix.after, scan)
    };
    return mode.write
      ? {
          result: found,
          replacement: {
            file: { path, stats: file.stats },
            text,
            result,
            isPaired
          }
        }
      : { result: { ...result, diff: diffNotebook(path, scan, fix) } };
  } catch (error) {
    return { result: { ...found, error: describeError(error) } };
  }
}

/** Stages the outcome's fix, if it has one. The result puts that in place, and gives what to report. */
export async function stageNotebook({
  result,
  replacement
}: Outcome): Promise<() => FileResult> {
  if (!replacement) {
    return () => result;
  }
  const { isPaired, file, text, result: written } = replacement;
  const commit = await stageReplacement(file, text);
  return () => {
    try {
      commit();
      return !isPaired || syncPair(file.path)
        ? written
        : { ...written, toSync: syncCommand(file.path) };
    } catch (error) {
      return { ...result, error: describeError(error) };
    }
  };
}
