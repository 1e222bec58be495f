/** The releases that a name such as `2.4.8`, `3` or `2 or older` covers, each as major and minor. */
export interface SparkRange {
  readonly oldest: number;
  readonly newest: number;
}

/** For each major version, its last release. */
const LAST: Readonly<Record<string, number>> = {
  1: 1.6,
  2: 2.4,
  3: 3.5,
  4: 4.9
};

/** Undefined where the text names no Spark. */
export function sparkRange(text: string): SparkRange | undefined {
  const [, major, minor, orOlder] =
    /^([1-4])(?:\.x|\.(\d)(?:\.[\w.-]+)?)?( or older)?$/.exec(text) ?? [];
  const release = Number(`${major}.${minor ?? 0}`);
  return major && release <= LAST[major]
    ? { oldest: orOlder ? 1 : release, newest: minor ? release : LAST[major] }
    : undefined;
}

/** Whether we can write code for it: 3.5 and 4.x. */
export function isSparkTarget(text: string): boolean {
  return (sparkRange(text)?.oldest ?? 0) >= 3.5;
}
