import {
  applyFixToNotebook,
  isEmptyFix,
  readNotebook,
  UnusableFileError
} from '../engine';
import { engine } from './engine';
import { describeError } from './errors';
import { readTextFile, replaceFile } from './files';
import { resultOf, type FileResult, type Job } from './result';

/** Checks or fixes one notebook. What goes wrong is in the result. */
export async function processNotebook(
  path: string,
  job: Job
): Promise<FileResult> {
  let found: FileResult = { path, findings: [] };
  try {
    const file = readTextFile(path);
    if (file.encodingError) {
      throw new UnusableFileError(file.encodingError);
    }
    const scan = await engine.scan(readNotebook(file.text), job.options);
    found = resultOf(path, scan);
    // With a rule missing, the other rules' fixes might not be whole.
    if (!job.fix || found.error) {
      return found;
    }
    const fix = scan.fixAll({ review: job.fix.review, kernel: true });
    if (isEmptyFix(fix)) {
      return found;
    }
    const text = applyFixToNotebook(file.text, fix);
    const left = await engine.scan(fix.after, job.options, { previous: scan });
    if (job.fix.write) {
      replaceFile(file, text);
    }
    return {
      ...resultOf(path, left),
      fixed: Math.max(0, scan.findings.length - left.findings.length)
    };
  } catch (error) {
    return { ...found, error: describeError(error) };
  }
}
