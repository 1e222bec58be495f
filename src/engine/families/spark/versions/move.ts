/** The move from the old Spark to the new one, which every rule here asks about. */
import type { Analysis } from '../../../core/analysis';
import { DEFAULT_OPTIONS } from '../../../core/options';
import { sparkRange, type SparkRange } from '../../../core/spark-version';
import type { TriggerContext } from '../../../core/triggers';
import { inferSpark } from './inference';

export interface OldSpark extends SparkRange {
  /** Follows the word "Spark": `2.4`, `2 or older`. */
  readonly version: string;
  readonly source: 'given' | 'inferred' | 'assumed';
  /** What shows it, if it is inferred. Code stands in `backticks`. */
  readonly evidence?: string;
}

const ASSUMED = '3 or older';

/** A plain document that passes `check` must go on passing, unless its user names the old Spark. */
export const MOVING = {
  when: ({ isOld, options }: TriggerContext): boolean =>
    isOld || options.fromSpark !== ''
};

function findOldSpark(analysis: Analysis): OldSpark {
  const { fromSpark } = analysis.options;
  const given = sparkRange(fromSpark);
  if (given) {
    return { ...given, version: fromSpark, source: 'given' };
  }
  const shown = inferSpark(analysis);
  return shown && shown.version !== ASSUMED
    ? { ...sparkRange(shown.version)!, ...shown, source: 'inferred' }
    : { ...sparkRange(ASSUMED)!, version: ASSUMED, source: 'assumed' };
}

export function oldSpark(analysis: Analysis): OldSpark {
  return analysis.memo(findOldSpark);
}

export function newSpark({ options }: Analysis): number {
  return (sparkRange(options.toSpark) ?? sparkRange(DEFAULT_OPTIONS.toSpark)!)
    .oldest;
}

/** Whether a change that came with this release lies between the two Sparks. */
export function crosses(
  analysis: Analysis,
  release: number
): 'yes' | 'maybe' | 'no' {
  const { oldest, newest } = oldSpark(analysis);
  if (newSpark(analysis) < release || oldest >= release) {
    return 'no';
  }
  return newest < release ? 'yes' : 'maybe';
}

/** Whether the new Spark refuses what the old one may have taken, and the notebook names no setting that allows it. */
export function newlyRefuses(
  analysis: Analysis,
  release: number,
  legacySetting?: string
): boolean {
  return (
    crosses(analysis, release) !== 'no' &&
    !(legacySetting && analysis.cellsWith(legacySetting).length > 0)
  );
}

/** A sentence on the old Spark, and how we know. */
export function describeOldSpark(analysis: Analysis): string {
  const { version, source, evidence } = oldSpark(analysis);
  return {
    given: `The code was written for Spark ${version}.`,
    inferred: `The code was written for Spark ${version}, going by ${evidence}.`,
    assumed: `Nothing shows which Spark the code was written for, so ${version} is assumed; \`--from-spark\` or its setting names it.`
  }[source];
}
