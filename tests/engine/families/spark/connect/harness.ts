import { RULES } from '../../../../../src/engine';
import { testRule, type Case, type Input } from '../../../harness';

const forConnect = <T extends Input>(inputs: Record<string, T>) =>
  Object.fromEntries(
    Object.entries(inputs).map(([name, input]) => [
      name,
      { ...input, options: { master: 'connect', ...input.options } }
    ])
  );

/** As `testRule`, with Spark Connect as the target. On another, the rule's example gets no finding. */
export function testConnectRule(
  id: string,
  cases: Record<string, Case>,
  lookAlikes: Record<string, Input>
) {
  const rule = RULES.find(other => other.id === id)!;
  testRule(rule, forConnect(cases), {
    ...forConnect(lookAlikes),
    'a notebook for a classic cluster': {
      ...rule.example,
      options: { master: 'yarn' }
    }
  });
}

export const fixes = (before: string, after: string, ...levels: string[]) => ({
  before: [before],
  after: [after],
  levels
});

export const leaves = (...before: string[]) => ({ before });

export const SCALA = { kernel: 'sparkkernel' };
export const FRAME = 'df = spark.table("t")\n';

export const reports = (message: string, ...before: string[]) => ({
  before,
  levels: ['manual'],
  message
});
