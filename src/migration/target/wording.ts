import { oldSpark, targetOf, type Options, type Scan } from '../../engine';
import { trans } from '../../lab/translation';
import { shownMaster } from '../../snippets/session';

/** Where Spark will run, and its version. */
export function describeTarget({ master, toSpark }: Options): string {
  const address = shownMaster(master);
  return {
    local: trans.__("Spark %1 in the notebook's kernel", toSpark),
    cluster: trans.__('Spark %1 on the cluster %2', toSpark, address),
    connect:
      address === 'connect'
        ? trans.__('Spark %1 through Spark Connect', toSpark)
        : trans.__('Spark %1 through Spark Connect at %2', toSpark, address)
  }[targetOf({ master })];
}

export function explainTarget(master: string): string {
  return {
    local: trans.__(
      "Spark starts on the kernel's machine, unless Spark's configuration there names a cluster."
    ),
    cluster: trans.__('The kernel must run where it can reach the cluster.'),
    connect: trans.__(
      "With no URL here, the notebook takes it from `SPARK_REMOTE` in the kernel's environment. A URL with a token belongs there."
    )
  }[targetOf({ master })];
}

/** Which Spark the code was written for, and how we know. */
export function explainOldSpark(
  { fromSpark }: Options,
  scan?: Scan | null
): string {
  if (fromSpark) {
    return trans.__(
      'All notebooks, plain ones too, count as written for Spark %1 until you choose Detect.',
      fromSpark
    );
  }
  if (!scan?.origin) {
    return '';
  }
  const { version, evidence } = oldSpark(scan.analysis);
  return evidence
    ? trans.__(
        'The code was written for Spark %1, going by %2.',
        version,
        evidence
      )
    : trans.__(
        'Nothing shows which Spark the code was written for, so %1 is assumed.',
        version
      );
}
