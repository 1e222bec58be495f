import { compareShown, type ShownComparison } from './compare-shown';
import { matchCells } from './match';
import type { RunCell } from './run';
import { failureOf, readShown, type Shown } from './shown';

export const VERDICTS = ['same', 'differs', 'failed', 'unchecked'] as const;

export type Verdict = (typeof VERDICTS)[number];

interface Judgement {
  readonly verdict: Verdict;
  /** The reason, in sentences. Users' text stands in backticks. */
  readonly detail: string;
  /** Set where a cell is the same, and `detail` says more than that. */
  readonly qualified?: boolean;
}

export interface CellVerdict extends Judgement {
  readonly old: RunCell;
  /** Absent where the new run has no such cell. */
  readonly now?: RunCell;
}

const MAX_ERROR_LENGTH = 300;

function unchecked(detail: string): Judgement {
  return { verdict: 'unchecked', detail };
}

function inBrief(failure: string): string {
  const line = failure.split('\n').slice(0, 2).join(' ').trim();
  const brief = line.slice(0, MAX_ERROR_LENGTH) || 'It failed.';
  return brief.length < line.length
    ? `${brief}…`
    : brief.replace(/(?<![.?!])$/, '.');
}

function countFrames({ blocks }: Shown): number {
  return blocks.filter(
    block => typeof block !== 'string' && block.format === 'pandas'
  ).length;
}

function compareOutputs(old: RunCell, now: RunCell): ShownComparison {
  const [before, after] = [old, now].map(cell => readShown(cell, 'html'));
  const rich = compareShown(before, after);
  if (before.html === '' && after.html === '') {
    return rich;
  }
  const texts = [old, now].map(cell => readShown(cell, 'text'));
  const text = compareShown(texts[0], texts[1]);
  if (before.html === '' || after.html === '') {
    // Livy could only print a frame, and not every printed frame can be read as a table.
    return rich.difference && !text.difference ? text : rich;
  }
  // The text may tell what the HTML does not. A frame that is read as lines only tells its layout.
  const textCounts =
    before.html === after.html &&
    texts.every(shown => countFrames(shown) === countFrames(before));
  return textCounts && text.difference && !rich.difference ? text : rich;
}

function judge(old: RunCell, now?: RunCell): Judgement {
  if (!now) {
    return unchecked('The new run has no such cell.');
  }
  if (now.skipped) {
    return unchecked(now.skipped);
  }
  const failure = failureOf(now);
  if (failureOf(old) !== undefined) {
    return unchecked(
      failure === undefined
        ? 'It had failed, so there is no result to compare with.'
        : `It had failed, and fails now too: ${inBrief(failure)}`
    );
  }
  if (failure !== undefined) {
    return { verdict: 'failed', detail: inBrief(failure) };
  }
  if (now.source.trim() === '') {
    return unchecked('It is empty.');
  }
  if (!old.ran) {
    return unchecked('It has no saved result to compare with.');
  }
  if (!now.ran) {
    return unchecked('The new run did not get to it.');
  }
  const { difference, doubts, notes } = compareOutputs(old, now);
  if (difference) {
    return { verdict: 'differs', detail: [difference, ...notes].join(' ') };
  }
  if (doubts.length > 0) {
    return unchecked([...doubts, 'Nothing else differs.', ...notes].join(' '));
  }
  return notes.length > 0
    ? { verdict: 'same', detail: notes.join(' '), qualified: true }
    : { verdict: 'same', detail: 'It shows what it showed before.' };
}

/** A verdict for each cell of `saved`, in order. */
export function compareRuns(
  saved: readonly RunCell[],
  fresh: readonly RunCell[]
): CellVerdict[] {
  const pairs = matchCells(saved, fresh);
  const paired = new Set(pairs.values());
  let skipped: RunCell | undefined;
  const verdicts = saved.map((old): CellVerdict => {
    const now = pairs.get(old);
    const judgement = judge(old, now);
    const suspect =
      skipped && ['failed', 'differs'].includes(judgement.verdict)
        ? ` Cell ${skipped.index + 1} was skipped, which may be the cause.`
        : '';
    skipped = now?.skipped ? old : skipped;
    return { ...judgement, detail: judgement.detail + suspect, old, now };
  });

  // A cell that only the new run has, such as a session cell, must not fail unseen.
  for (const added of fresh.filter(cell => !paired.has(cell))) {
    const failure = failureOf(added);
    if (failure !== undefined && verdicts.length > 0) {
      const next = verdicts.findIndex(
        ({ now }) => now && now.index > added.index
      );
      verdicts.splice(next, 1, {
        ...verdicts.at(next)!,
        verdict: 'failed',
        detail: `Cell ${added.index + 1} of the new run, which this notebook does not have, failed: ${inBrief(failure)}`
      });
    }
  }
  return verdicts;
}
