// What `npm test` prints last. A stage is `{ name, seconds, outcomes }`.

const having = (status, outcomes) =>
  outcomes.filter(outcome => outcome.status === status);

export const hasFailed = ({ outcomes }) =>
  having('failed', outcomes).length > 0;

/** A skip whose reason names one of the `required` programs becomes a failure. */
export function requiring(required, outcomes) {
  return outcomes.map(outcome => {
    const words = outcome.reason?.split(/\W+/) ?? [];
    const program = required.find(name => words.includes(name));
    return outcome.status === 'skipped' && program
      ? {
          ...outcome,
          status: 'failed',
          reason: `${program} is required here, yet it was skipped: ${outcome.reason}`
        }
      : outcome;
  });
}

function counts(outcomes) {
  return ['passed', 'failed', 'skipped']
    .map(status => `${having(status, outcomes).length} ${status}`)
    .join(', ');
}

function skips(outcomes) {
  const byReason = new Map();
  for (const { name, reason } of having('skipped', outcomes)) {
    const why = reason || 'No reason was given.';
    byReason.set(why, [...(byReason.get(why) ?? []), `    ${name}`]);
  }
  return [...byReason].flatMap(([why, names]) => [
    `  Skipped: ${why}`,
    ...names
  ]);
}

function describeStage(stage) {
  const { name, seconds, outcomes } = stage;
  const result = hasFailed(stage) ? 'FAILED' : 'ok';
  const time = `${Math.round(seconds)} s`;
  return [
    `${name.padEnd(8)} ${result.padEnd(6)} ${time.padStart(6)}  ${counts(outcomes)}`,
    ...having('failed', outcomes).map(
      ({ name, reason }) => `  Failed: ${name}${reason ? ` (${reason})` : ''}`
    ),
    ...skips(outcomes)
  ];
}

export function summarize(stages) {
  return [
    ...stages.flatMap(describeStage),
    '',
    counts(stages.flatMap(stage => stage.outcomes))
  ].join('\n');
}
