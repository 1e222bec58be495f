import { constants } from 'node:os';

import { isSourceFile } from '../engine';
import type { Format } from './arguments';
import { processNotebooks } from './pool';
import { toJson } from './report/json';
import { formatNeeds, formatNeedsSummary, needsToJson } from './report/needs';
import { Progress } from './report/progress';
import { toSarif } from './report/sarif';
import { styleFor } from './report/style';
import {
  formatError,
  formatFile,
  formatSummary,
  formatToSync
} from './report/text';
import type { FileResult, Job } from './result';
import { findRuns } from './runs';
import { processSources } from './sources';
import { findTargets } from './walk';
import { discardCopies } from './writing';

/** A handler cannot run between a file's rename and its report. */
function stopOnlyBetweenFiles(progress: Progress): void {
  process.once('exit', discardCopies);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      progress.clear();
      process.exit(128 + constants.signals[signal]);
    });
  }
}

/** Runs `check`, `fix` or `needs`, prints the report, and gives the exit status. */
export async function run(
  paths: readonly string[],
  format: Format,
  job: Job
): Promise<number> {
  const { stdout, stderr } = process;
  const targets = findTargets(paths);
  const files = targets.filter(target => !target.error);
  const progress = new Progress(
    stderr,
    job.fix ? 'Fixing' : 'Checking',
    files.length
  );
  if (job.fix?.write) {
    stopOnlyBetweenFiles(progress);
  }

  const results: FileResult[] = [];
  const style = styleFor(stdout);
  const print = (stream: NodeJS.WriteStream, text: string): void => {
    if (text !== '') {
      progress.clear();
      stream.write(text);
    }
  };
  const add = (result: FileResult): void => {
    results.push(result);
    if (format === 'text') {
      print(
        stdout,
        job.listNeeds
          ? formatNeeds(result, style)
          : formatFile(result, job, style)
      );
    }
    if (result.toSync) {
      print(format === 'text' ? stdout : stderr, formatToSync(result));
    }
    if (result.error) {
      print(stderr, formatError(result, styleFor(stderr)));
    }
  };

  for (const { path, error } of targets.filter(target => target.error)) {
    add({ path, error, findings: [] });
  }
  const notebooks = files
    .map(({ path }) => path)
    .filter(path => !isSourceFile(path));
  const runs = await findRuns(notebooks);
  for await (const result of processNotebooks(notebooks, { ...job, runs })) {
    add(result);
    progress.advance();
  }
  const sources = files.filter(
    ({ path }) => !job.listNeeds && isSourceFile(path)
  );
  (await processSources(sources, job, () => progress.advance())).forEach(add);

  if (format === 'text') {
    print(
      stdout,
      job.listNeeds
        ? formatNeedsSummary(results, style)
        : formatSummary(results, job)
    );
  } else {
    const report = job.listNeeds
      ? needsToJson(results)
      : format === 'json'
        ? toJson(results)
        : toSarif(results);
    print(stdout, `${JSON.stringify(report, null, 2)}\n`);
  }
  if (results.some(result => result.error)) {
    return 2;
  }
  return results.some(result => result.findings.length > 0) ? 1 : 0;
}
