// `npm test`: every stage but `slow`, or those named, as in `npm test -- lint jest`.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

import { fail } from './environment.mjs';
import { setUp } from './setup.mjs';
import { STAGES } from './test/stages.mjs';
import { hasFailed, requiring, summarize } from './test/summary.mjs';

/** A stage often waits, for a kernel or a page, and leaves a core to another. */
const STAGES_AT_ONCE = 2;

async function runStage(name) {
  const start = performance.now();
  const script = new URL('test/run-stage.mjs', import.meta.url);
  const child = fork(script, [name], { silent: true });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', line =>
      console.log(`[${name}] ${line}`)
    );
  }
  let outcomes = [{ name: 'the process of this stage', status: 'failed' }];
  child.on('message', sent => (outcomes = sent));
  await once(child, 'close');
  return {
    name,
    seconds: (performance.now() - start) / 1000,
    outcomes: requiring(process.env.TEST_REQUIRES?.split(' ') ?? [], outcomes)
  };
}

async function runStages(names) {
  const waiting = names.entries();
  const stages = [];
  const takeTurns = async () => {
    for (const [index, name] of waiting) {
      stages[index] = await runStage(name);
    }
  };
  await Promise.all(Array.from({ length: STAGES_AT_ONCE }, takeTurns));
  return stages;
}

const named = process.argv.slice(2);
const unknown = named.find(name => !Object.hasOwn(STAGES, name));
if (unknown) {
  fail(
    `There is no stage "${unknown}". The stages are: ${Object.keys(STAGES).join(', ')}.`
  );
}

await setUp('test');
const chosen = named.length > 0 ? named : Object.keys(STAGES);
const stages = await runStages(chosen.filter(name => name !== 'slow'));
// It needs the browser tests' port, and the cores for its cluster.
if (named.includes('slow')) {
  stages.push(await runStage('slow'));
}
console.log(`\n== Summary\n${summarize(stages)}`);
process.exitCode = stages.some(hasFailed) ? 1 : 0;
