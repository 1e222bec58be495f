// Times whole processes, and prints the figures.
import { spawnSync } from 'node:child_process';

/** Makes a Node process print its peak memory, all threads included, as it exits. */
export const REPORT_MEMORY = [
  '--import',
  `data:text/javascript,process.on('exit', () => console.error('peak kB', process.resourceUsage().maxRSS))`
];

const median = values => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Linters exit with 1 when they find something. Anything higher would time a failure. */
export function runOnce({ command: [program, ...args], prepare, env }) {
  prepare?.();
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    env: { ...process.env, ...env },
    maxBuffer: Infinity
  });
  const ms = performance.now() - start;
  if (status !== 0 && status !== 1) {
    throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr}`);
  }
  const peaks = [...String(stderr).matchAll(/peak kB (\d+)/g)].map(
    match => match[1] / 1000
  );
  return { ms, megabytes: Math.max(...peaks), stdout: String(stdout) };
}

/** The median time and memory of each task. They take turns, so that a busy spell hits them all. */
export function compare(tasks, runs = 5) {
  const length = Number(process.env.BENCH_RUNS ?? runs);
  const rounds = Array.from({ length }, () =>
    tasks.map(task => {
      const { ms, megabytes } = runOnce(task);
      return { ms, megabytes };
    })
  );
  return tasks.map((_, index) => ({
    ms: median(rounds.map(round => round[index].ms)),
    megabytes: median(rounds.map(round => round[index].megabytes))
  }));
}

export function row(work, measured, target = '', met = true) {
  const verdict = target && `${target}: ${met ? 'met' : 'MISSED'}`;
  console.log(`${work.padEnd(36)} ${measured.padEnd(36)} ${verdict}`.trimEnd());
}
