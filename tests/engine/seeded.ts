/** For fast-check: the same cases on every run, and more of them when FUZZ_RUNS says so. */
export const seeded = (runs: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 2500),
  numRuns: Number(process.env.FUZZ_RUNS ?? runs)
});

/** Jest's time limit, lifted for a long run. */
export const TIME_LIMIT = process.env.FUZZ_RUNS ? 3_600_000 : 120_000;
