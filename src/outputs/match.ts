// Which cell of one run is which of another, after cells were rewritten, added and removed.
import type { RunCell } from './run';

/** The share of its words that a rewritten cell keeps, at the least. */
const MIN_LIKENESS = 0.1;

type Pairs = Map<RunCell, RunCell>;

function byUniqueKey(
  cells: readonly RunCell[],
  key: 'id' | 'source'
): Map<string | undefined, RunCell | undefined> {
  const found = new Map<string | undefined, RunCell | undefined>();
  for (const cell of cells.filter(each => each[key])) {
    found.set(cell[key], found.has(cell[key]) ? undefined : cell);
  }
  return found;
}

function wordsOf({ source }: RunCell): Set<string> {
  return new Set(source.replace(/_local\b/g, '').match(/[\p{L}\d_]+/gu));
}

/** The pairs, in order, whose cells are most alike in all. */
function align(
  first: readonly RunCell[],
  second: readonly RunCell[],
  pairs: Pairs
): void {
  const [firstWords, secondWords] = [first, second].map(c => c.map(wordsOf));
  const likeness = (i: number, j: number): number => {
    if (first[i].source === second[j].source) {
      return 2;
    }
    const [a, b] = [firstWords[i], secondWords[j]];
    const shared = [...a].filter(word => b.has(word)).length;
    const share = (2 * shared) / (a.size + b.size);
    return share >= MIN_LIKENESS ? share : -1;
  };
  const best = Array.from(
    { length: first.length + 1 },
    () => new Float64Array(second.length + 1)
  );
  for (let i = first.length - 1; i >= 0; i--) {
    for (let j = second.length - 1; j >= 0; j--) {
      const paired = best[i + 1][j + 1] + likeness(i, j);
      best[i][j] = Math.max(paired, best[i + 1][j], best[i][j + 1]);
    }
  }
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    if (best[i][j] === best[i + 1][j + 1] + likeness(i, j)) {
      pairs.set(first[i++], second[j++]);
    } else if (best[i][j] === best[i + 1][j]) {
      i++;
    } else {
      j++;
    }
  }
}

/** The cells that have no partner yet, by the last pair above them. */
function gaps(
  cells: readonly RunCell[],
  pairOf: (cell: RunCell) => RunCell | undefined
): Map<RunCell | undefined, RunCell[]> {
  let gap: RunCell[] = [];
  const found = new Map<RunCell | undefined, RunCell[]>([[undefined, gap]]);
  for (const cell of cells) {
    const pair = pairOf(cell);
    if (pair) {
      found.set(pair, (gap = []));
    } else {
      gap.push(cell);
    }
  }
  return found;
}

/** For each cell of `first` that `second` has too, that cell: by id, by text, and then by likeness. */
export function matchCells(
  first: readonly RunCell[],
  second: readonly RunCell[]
): ReadonlyMap<RunCell, RunCell> {
  const pairs: Pairs = new Map();
  const taken = new Set<RunCell>();
  for (const key of ['id', 'source'] as const) {
    const others = byUniqueKey(second, key);
    for (const [value, cell] of byUniqueKey(first, key)) {
      const other = others.get(value);
      if (cell && other && !pairs.has(cell) && !taken.has(other)) {
        pairs.set(cell, other);
        taken.add(other);
      }
    }
  }
  const otherGaps = gaps(second, cell => (taken.has(cell) ? cell : undefined));
  for (const [above, gap] of gaps(first, cell => pairs.get(cell))) {
    align(gap, otherGaps.get(above) ?? [], pairs);
  }
  return pairs;
}
