import {
  positionAt,
  type Finding,
  type Fix,
  type Need,
  type Options,
  type RunGraph,
  type Scan,
  type SourceDocument
} from '../engine';

/** What to do with each file. */
export interface Job {
  readonly options: Partial<Options>;
  /** Absent for `check`. */
  readonly fix?: { readonly review: boolean; readonly write: boolean };
  /** True for `needs`, which reports no findings. */
  readonly listNeeds?: boolean;
  /** Whether `fix` says what each notebook still needs. */
  readonly countNeeds?: boolean;
  /** Whether to work out `inFile`, which takes another pass over a notebook. */
  readonly locateInFile?: boolean;
  readonly runs?: RunGraph;
}

/** Counts from 1; the column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A finding about the whole file stands at line 1, column 1. */
export interface LocatedFinding
  extends
    Position,
    Pick<Finding, 'key' | 'rule' | 'level' | 'message' | 'code'> {
  /** Null for a finding about the whole notebook, and in a source file. */
  readonly cell: number | null;
  /** Where the code stands in a notebook's JSON. */
  readonly inFile?: Position;
}

export interface LocatedNeed extends Pick<
  Need,
  'kind' | 'value' | 'group' | 'written' | 'message'
> {
  readonly cell: number;
  readonly line: number;
}

export interface FileResult {
  readonly path: string;
  readonly error?: string;
  /** After a fix, those that are left. */
  readonly findings: readonly LocatedFinding[];
  /** How many findings the fix resolved; absent if it changed nothing. */
  readonly fixed?: number;
  readonly needs?: readonly LocatedNeed[];
  /** How many fixes were held back, and the review fixes that they wait for. */
  readonly waiting?: {
    readonly count: number;
    readonly on: readonly (Pick<LocatedFinding, 'rule' | 'cell'> & {
      readonly notebook?: string;
    })[];
  };
  /** The command that its paired text still needs, where we could not run it. */
  readonly toSync?: string;
  readonly created?: readonly string[];
  readonly diff?: string;
}

/** A rule that failed may have hidden findings, so it counts as an error. */
export function resultOf(
  path: string,
  scan: Scan,
  inFile: readonly Position[] = []
): FileResult {
  const { cells, file } = scan.source;
  return {
    path,
    error: scan.problems.join(' ') || undefined,
    findings: scan.findings.map(
      ({ key, rule, level, cellIndex, start, message, code }, index) => ({
        key,
        rule,
        level,
        message,
        code,
        cell: cellIndex === null || file ? null : cellIndex + 1,
        ...positionAt(cellIndex === null ? '' : cells[cellIndex].source, start),
        inFile: inFile[index]
      })
    )
  };
}

export function waitingOf({ waiting }: Fix): FileResult['waiting'] {
  return (
    waiting && {
      count: waiting.count,
      on: waiting.on.map(({ rule, cellIndex, notebook }) => ({
        rule,
        notebook,
        cell: cellIndex === null ? null : cellIndex + 1
      }))
    }
  );
}

export function countFixed(before: FileResult, after: FileResult): number {
  return Math.max(0, before.findings.length - after.findings.length);
}

export function locateNeeds(
  { cells }: SourceDocument,
  needs: readonly Need[]
): LocatedNeed[] {
  return needs.map(
    ({ kind, value, group, written, message, cellIndex, start }) => ({
      kind,
      value,
      cell: cellIndex + 1,
      line: positionAt(cells[cellIndex].source, start).line,
      message,
      group,
      written
    })
  );
}
