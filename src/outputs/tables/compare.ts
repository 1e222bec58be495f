import { count, quote, wasAndIs, type Comparison } from '../comparison';
import { sameNumber, sameText } from '../spelling';
import type { Row, Table } from './table';

const MISSING = /^(null|NULL|None|NaN|nan|NaT|<NA>)$/;
const CUT = '...';

/** pandas has its own words for a value, pads a second's fraction, and gives a column of integers with a gap decimals. */
function inSparkSpelling(value: string): string {
  return value
    .trim()
    .replace(MISSING, 'null')
    .replace(/^(True|False)$/, word => word.toLowerCase())
    .replace(/(?<=^[\d-]{10} [\d:]{8})(?:\.0+|(\.\d*?)0+)(?=$|[-+])/, '$1')
    .replace(/^(\d{4}-\d\d-\d\d [\d:.]+)\+00:00$/, '$1')
    .replace(/^(\d{4}-\d\d-\d\d) 00:00:00$/, '$1');
}

/** pandas rounds to six places or more, where `show()` does not round. */
function roundsTo(rounded: string, full: string): boolean {
  const places = /^-?\d+\.(\d{6,15})$/.exec(rounded)?.[1].length;
  return (
    places !== undefined &&
    /^-?\d+\.\d+(E-?\d+)?$/.test(full) &&
    Number(full).toFixed(places) === rounded
  );
}

function isCutFrom(cut: string, full: string): boolean {
  // `show()` keeps 17 characters, and pandas more.
  return cut.length >= 20 && cut.endsWith(CUT) && full.length > cut.length
    ? full.startsWith(cut.slice(0, -CUT.length))
    : false;
}

/** Compares the columns that both tables show. */
class Grid {
  /** Each column's name, and its index in the old and in the new table. */
  readonly columns: (readonly [name: string, old: number, now: number])[] = [];

  constructor(
    private readonly _old: Table,
    private readonly _now: Table
  ) {
    const free: (string | null)[] = [..._now.columns];
    _old.columns.forEach((name, index) => {
      const other = free.indexOf(name);
      if (other >= 0) {
        free[other] = null;
        this.columns.push([name, index, other]);
      }
    });
  }

  firstDifference(old: Row, now: Row): Grid['columns'][number] | undefined {
    return this.columns.find(
      ([, a, b]) => !this._same(old.values[a], now.values[b])
    );
  }

  /** The rows of each table that the other does not have, in whatever place. */
  unmatched(): [old: Row[], now: Row[]] {
    const key = (row: Row, side: 1 | 2): string =>
      JSON.stringify(this.columns.map(column => row.values[column[side]]));
    const free = new Set(this._now.rows);
    const byKey = new Map<string, Row[]>();
    for (const row of free) {
      const alike = byKey.get(key(row, 2)) ?? [];
      byKey.set(key(row, 2), alike);
      alike.push(row);
    }
    const spelledOtherwise = this._old.rows.filter(
      row => !free.delete(byKey.get(key(row, 1))?.shift() as Row)
    );
    const surplus = Math.max(0, this._old.rows.length - this._now.rows.length);
    const left: Row[] = [];
    for (const row of spelledOtherwise) {
      const other = [...free].find(each => !this.firstDifference(row, each));
      if (other) {
        free.delete(other);
      } else if (left.push(row) > surplus) {
        // The tables differ, and one row is enough to say how.
        break;
      }
    }
    return [left, [...free]];
  }

  /** The one of `candidates` that is likeliest to be `row` after a change. */
  closest(row: Row, candidates: readonly Row[]): Row {
    const score = (other: Row): number =>
      Number(other.position === row.position) / 2 +
      this.columns.filter(([, a, b]) =>
        this._same(row.values[a], other.values[b])
      ).length;
    return candidates.reduce((best, other) =>
      score(other) > score(best) ? other : best
    );
  }

  private _same(old: string, now: string): boolean {
    const [oldIsPandas, nowIsPandas] = [this._old, this._now].map(
      ({ format }) => format === 'pandas'
    );
    if (old === now || !(oldIsPandas || nowIsPandas)) {
      return sameText(old, now);
    }
    const [a, b] = [old, now].map(inSparkSpelling);
    const [pandas, spark] = oldIsPandas ? [a, b] : [b, a];
    return (
      sameNumber(a, b) ||
      sameText(a, b) ||
      (oldIsPandas !== nowIsPandas &&
        (roundsTo(pandas, spark) || isCutFrom(spark, pandas)))
    );
  }
}

function hidesRows({ rows, rowCount }: Table): boolean {
  return rows.length !== rowCount;
}

function hidesColumns({ columns, columnCount }: Table): boolean {
  return columns.length !== columnCount;
}

function columnDifference(
  old: Table,
  now: Table,
  { columns }: Grid
): string | undefined {
  const gone = old.columns.find((_, at) => !columns.some(c => c[1] === at));
  const added = now.columns.find((_, at) => !columns.some(c => c[2] === at));
  // Two tables that hide as many columns hide the same ones.
  const alike = old.columns.length === now.columns.length;
  if (gone !== undefined && added !== undefined && alike) {
    return `A column's name ${wasAndIs(gone, added)}.`;
  }
  if (gone !== undefined && !(hidesColumns(now) && added === undefined)) {
    return `The column ${quote(gone)} is gone.`;
  }
  if (added !== undefined && !hidesColumns(old)) {
    return `The column ${quote(added)} is new.`;
  }
  return old.columnCount === now.columnCount
    ? undefined
    : `The table had ${count(old.columnCount, 'column')}, and now has ${now.columnCount}.`;
}

function sizeDifference(old: Table, now: Table): string | undefined {
  const fits = (cut: Table, { rowCount = Infinity }: Table): boolean =>
    cut.rowCount === undefined && rowCount > cut.rows.length;
  const size = ({ rows, rowCount }: Table): string =>
    rowCount === undefined
      ? `more than ${count(rows.length, 'row')}`
      : count(rowCount, 'row');
  return old.rowCount === now.rowCount || fits(old, now) || fits(now, old)
    ? undefined
    : `The table had ${size(old)}, and now has ${size(now)}.`;
}

function compareRows(old: Table, now: Table, grid: Grid): Comparison {
  const size = sizeDifference(old, now);
  const atPosition = new Map(now.rows.map(row => [row.position, row]));
  const inPlace = old.rows.every(row => {
    const other = atPosition.get(row.position);
    return !other || !grid.firstDifference(row, other);
  });
  if (inPlace) {
    return { difference: size, notes: [] };
  }
  const [gone, added] = grid.unmatched();
  if (gone.length === 0 || added.length === 0) {
    const [extra] = [...gone, ...added];
    return size
      ? {
          difference: extra
            ? `${size} Row ${extra.position + 1} is ${gone.length ? 'gone' : 'new'}.`
            : size,
          notes: []
        }
      : { notes: ['The rows are the same, in another order.'] };
  }
  const [row] = gone;
  const other = grid.closest(row, added);
  const [name, a, b] = grid.firstDifference(row, other)!;
  return {
    difference: `Row ${row.position + 1}, column ${quote(name)}, ${wasAndIs(row.values[a], other.values[b])}.`,
    notes: size ? [size] : []
  };
}

export function compareTables(old: Table, now: Table): Comparison {
  const grid = new Grid(old, now);
  const columns = columnDifference(old, now, grid);
  if (columns) {
    return { difference: columns, notes: [] };
  }
  const { difference, notes } = compareRows(old, now, grid);
  const both = [old, now];
  const shown = Math.min(old.rows.length, now.rows.length);
  const remarks: [applies: boolean, note: string][] = [
    [
      grid.columns.some(([, , at], i) => i > 0 && at < grid.columns[i - 1][2]),
      'The columns are in another order.'
    ],
    [
      both.some(hidesRows),
      `Only ${count(shown, 'row')} could be compared; the rest was not seen.`
    ],
    [both.some(hidesColumns), 'Some columns were not shown.'],
    [
      both.some(({ rows }) =>
        rows.some(({ values }) => values.some(value => value.endsWith(CUT)))
      ),
      'The ends of long values were not shown.'
    ]
  ];
  return {
    difference,
    notes: [
      ...notes,
      ...remarks.filter(([applies]) => applies).map(([, note]) => note)
    ]
  };
}
