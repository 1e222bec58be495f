export interface Row {
  /** Its place in the whole table, from 0. */
  readonly position: number;
  readonly values: readonly string[];
}

/** The part of a table that was shown. */
export interface Table {
  readonly format: 'spark' | 'pandas' | 'python';
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** Undefined where rows were left out, and it does not say how many. */
  readonly rowCount?: number;
  readonly columnCount: number;
}

/** A table in printed text, and the index of the line after it. */
export type Found = readonly [table: Table, end: number];

export type TableReader = (
  lines: readonly string[],
  start: number
) => Found | undefined;

export function wholeTable(
  format: Table['format'],
  columns: readonly string[],
  rows: readonly (readonly string[])[]
): Table {
  return {
    format,
    columns,
    rows: rows.map((values, position) => ({ position, values })),
    rowCount: rows.length,
    columnCount: columns.length
  };
}

/** The index of the first line from `start` on that fails `test`. */
export function endOfRun(
  lines: readonly string[],
  start: number,
  test: (line: string) => boolean
): number {
  let end = start;
  while (end < lines.length && test(lines[end])) {
    end++;
  }
  return end;
}
