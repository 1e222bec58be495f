import { quote } from './comparison';

/** One of nbformat's outputs. It comes from a file, so any field may hold anything. */
export type Output = Readonly<Record<string, unknown>>;

/** A code cell in one run of a notebook. */
export interface RunCell {
  /** Absent where the file has none. */
  readonly id?: string;
  /** Counts from 0, over cells of every type. */
  readonly index: number;
  readonly source: string;
  readonly ran: boolean;
  readonly outputs: readonly Output[];
  /** Why it was left out on purpose, as a sentence. */
  readonly skipped?: string;
}

export function isObject(value: unknown): value is Output {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** nbformat stores text whole, or as a list of lines. */
export function textOf(value: unknown): string {
  if (Array.isArray(value)) {
    return value.join('');
  }
  return typeof value === 'string' ? value : '';
}

/** The code cells among a notebook's `cells`. */
export function readRun(cells: readonly unknown[]): RunCell[] {
  return cells.flatMap((cell, index) => {
    if (!isObject(cell) || cell.cell_type !== 'code') {
      return [];
    }
    const outputs = [cell.outputs].flat().filter(isObject);
    const tags = isObject(cell.metadata) ? [cell.metadata.tags].flat() : [];
    return {
      id: typeof cell.id === 'string' ? cell.id : undefined,
      index,
      source: textOf(cell.source),
      ran: typeof cell.execution_count === 'number' || outputs.length > 0,
      outputs,
      // Jupyter's runners pass over such a cell, and leave its old outputs in it.
      skipped: tags.includes('skip-execution')
        ? 'It is tagged `skip-execution`, so it was skipped.'
        : undefined
    };
  });
}

/** The cells as they stand before a new run, in which those that hold `writes` are skipped. */
export function planRun(
  cells: readonly RunCell[],
  writes: readonly { readonly cellIndex: number; readonly code: string }[]
): RunCell[] {
  return cells.map(cell => {
    const write = writes.find(({ cellIndex }) => cellIndex === cell.index);
    const skipped = write
      ? `It was skipped, since ${quote(write.code)} may write.`
      : cell.skipped;
    return { ...cell, ran: false, outputs: [], skipped };
  });
}

export function isRunnable({ source, skipped }: RunCell): boolean {
  return skipped === undefined && source.trim() !== '';
}

/** The cell, ended by something other than its own code. */
export function stoppedBy(cell: RunCell, reason: string): RunCell {
  const error = { output_type: 'error', ename: '', evalue: reason };
  return { ...cell, ran: true, outputs: [...cell.outputs, error] };
}
