import { positionAt, type Level, type Options, type Scan } from '../engine';

/** What to do with each file. */
export interface Job {
  readonly options: Partial<Options>;
  /** Absent for `check`. */
  readonly fix?: { readonly review: boolean; readonly write: boolean };
}

/** Positions count from 1. A finding about the whole file has no cell, and stands at 1:1. */
export interface LocatedFinding {
  readonly key: string;
  readonly rule: string;
  readonly level: Level;
  readonly cell: number | null;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** With secrets masked. */
  readonly code: string;
}

export interface FileResult {
  readonly path: string;
  readonly error?: string;
  /** After a fix, those that are left. */
  readonly findings: readonly LocatedFinding[];
  /** How many findings the fix resolved; absent if it changed nothing. */
  readonly fixed?: number;
  readonly created?: readonly string[];
  readonly diff?: string;
}

/** A rule that failed may have hidden findings, so it counts as an error. */
export function resultOf(path: string, scan: Scan): FileResult {
  const { cells, file } = scan.source;
  return {
    path,
    error: scan.problems.join(' ') || undefined,
    findings: scan.findings.map(
      ({ key, rule, level, cellIndex, start, message, code }) => ({
        key,
        rule,
        level,
        cell: cellIndex === null || file ? null : cellIndex + 1,
        ...positionAt(cellIndex === null ? '' : cells[cellIndex].source, start),
        message,
        code
      })
    )
  };
}
