import {
  applyFixToNotebook,
  isEmptyFix,
  locateInNotebook,
  readNotebook,
  UnusableFileError,
  type Scan
} from '../engine';
import { diffNotebook } from './diff';
import { engine } from './engine';
import { describeError } from './errors';
import { readTextFile, replaceFile } from './files';
import { countFixed, resultOf, type FileResult, type Job } from './result';

/** Checks or fixes one notebook. What goes wrong is in the result. */
export async function processNotebook(
  path: string,
  { options, fix: mode, locateInFile }: Job
): Promise<FileResult> {
  const report = (scan: Scan, text: string): FileResult =>
    resultOf(
      path,
      scan,
      locateInFile ? locateInNotebook(text, scan.findings) : []
    );

  let found: FileResult = { path, findings: [] };
  try {
    const file = readTextFile(path);
    if (file.encodingError) {
      throw new UnusableFileError(file.encodingError);
    }
    const scan = await engine.scan(readNotebook(file.text), options);
    found = report(scan, file.text);
    // With a rule missing, the other rules' fixes might not be whole.
    if (!mode || found.error) {
      return found;
    }
    const fix = scan.fixAll({ review: mode.review, kernel: true });
    if (isEmptyFix(fix)) {
      return found;
    }
    const text = applyFixToNotebook(file.text, fix);
    const left = report(
      await engine.scan(fix.after, options, { previous: scan }),
      text
    );
    if (left.error) {
      return { ...found, error: left.error };
    }
    if (mode.write) {
      replaceFile(file, text);
    }
    return {
      ...left,
      fixed: countFixed(found, left),
      diff: mode.write ? undefined : diffNotebook(path, scan, fix)
    };
  } catch (error) {
    return { ...found, error: describeError(error) };
  }
}
