/** safe: the same behaviour. review: a rewrite that differs. manual: no rewrite. */
export type Level = 'safe' | 'review' | 'manual';

export interface Finding {
  /** Unique in a scan, and steady while other code changes. Ignores are stored by it. */
  readonly key: string;
  readonly rule: string;
  readonly level: Level;
  /** Plain text; code stands in `backticks`. */
  readonly message: string;
  /** Null for a finding about the whole file. */
  readonly cellId: string | null;
  /** From 0, counting cells of every type. */
  readonly cellIndex: number | null;
  /** UTF-16 offsets in the cell's source. */
  readonly start: number;
  readonly end: number;
  /** The code concerned, with secrets masked. */
  readonly code: string;
  /** Whether the cell fails on the new kernel while this is left. */
  readonly breaksCell: boolean;
}

const LEVELS: readonly Level[] = ['safe', 'review', 'manual'];

export function leastSafe(levels: readonly Level[]): Level {
  return LEVELS.findLast(level => levels.includes(level)) ?? 'safe';
}
