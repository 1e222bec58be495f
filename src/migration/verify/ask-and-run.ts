import { PathExt } from '@jupyterlab/coreutils';
import { UUID } from '@lumino/coreutils';

import { engine } from '../../lab/engine';
import { trans } from '../../lab/translation';
import {
  compareRuns,
  failureOf,
  isRunnable,
  matchCells,
  planRun,
  readRun,
  type RunCell
} from '../../outputs';
import { askToRun } from './consent';
import { runCells } from './kernel-run';
import type { Progress, Report, Subject } from './types';

/** Today's cells, each with what it showed before the migration. */
function withOldOutputs(
  cells: readonly RunCell[],
  { opened, rerun }: Subject
): RunCell[] {
  const saved = matchCells(cells, readRun(opened));
  return cells.map(cell => {
    const [newer] = readRun([rerun.get(cell.id ?? '')]);
    const old =
      newer && failureOf(newer) === undefined ? newer : saved.get(cell);
    return { ...cell, ran: old?.ran ?? false, outputs: old?.outputs ?? [] };
  });
}

/** Null if the user says no. */
export async function askAndRun(
  subject: Subject,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void
): Promise<Report | null> {
  const { model, host, kernelName } = subject;
  const { document, context } = model;
  // Read at one moment, so that what runs is what the user was asked about.
  const source = document.read();
  const cells = readRun(document.notebook!.cells.map(cell => cell.toJSON()));
  const skippedWrites = await askToRun(await engine.writes(source));
  if (!skippedWrites || signal.aborted) {
    return null;
  }

  const plan = planRun(cells, skippedWrites);
  const total = plan.filter(isRunnable).length;
  onProgress({ done: 0, total });
  const fresh = await runCells(plan, {
    sessions: host.sessions,
    session: {
      // The kernel starts in the folder of this path.
      path: PathExt.join(PathExt.dirname(context.localPath), UUID.uuid4()),
      name: trans.__('Verifying %1', PathExt.basename(context.localPath)),
      type: 'spark-migrate-verify',
      kernel: { name: model.kernel.name ?? (kernelName || undefined) }
    },
    signal,
    onCell: ({ index }, done) => onProgress({ cellIndex: index, done, total })
  });
  const verdicts = compareRuns(withOldOutputs(cells, subject), fresh);
  return {
    verdicts,
    needs: verdicts.some(({ verdict }) => verdict === 'failed')
      ? await engine.needs(source, host.settings.options)
      : [],
    cancelled: signal.aborted
  };
}
