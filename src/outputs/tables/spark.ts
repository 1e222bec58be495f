// What `show()`, `printSchema()` and `collect()` print.
import { inPresentSpelling, splitItems } from '../spelling';
import { endOfRun, wholeTable, type Table, type TableReader } from './table';

const BORDER = /^\+(-+\+)+$/;
const FIELD = /^((?: \| {3})*) \|-- (.*?): (.*) \((\w+ = \w+)\)$/;

function splitRow(line: string, border: string): string[] | undefined {
  const widths = border.slice(1, -1).split('+');
  const values = line.slice(1, -1).split('|');
  if (values.length === widths.length) {
    return values;
  }
  // A value holds a bar.
  let end = 0;
  return line.length === border.length
    ? widths.map(({ length }) => line.slice(end + 1, (end += length + 1)))
    : undefined;
}

/** Spark pads on one side only, so a space on the other belongs to the value. */
function withoutPadding(grid: readonly string[][]): string[][] {
  const lean = (values: readonly string[]): number =>
    values.filter(value => value.startsWith(' ')).length -
    values.filter(value => value.endsWith(' ')).length;
  const padsLeft = (lean(grid[0]) || lean(grid.flat())) >= 0;
  return grid.map(row =>
    row.map(value => (padsLeft ? value.trimStart() : value.trimEnd()))
  );
}

/** Takes in the line under a table that says that rows were left out. */
export function withFooter(table: Table, line = ''): Table | undefined {
  const shown = /^only showing top (\d+) rows?$/.exec(line)?.[1];
  return shown === `${table.rows.length}`
    ? { ...table, rowCount: undefined }
    : undefined;
}

export const readShow: TableReader = (lines, start) => {
  const border = lines[start];
  if (border === 'DataFrame[]') {
    // The result of a command.
    return [wholeTable('spark', [], []), start + 1];
  }
  if (!BORDER.test(border) || lines[start + 2] !== border) {
    return undefined;
  }
  const last = endOfRun(lines, start + 3, line => /^\|.*\|$/.test(line));
  const grid = [lines[start + 1], ...lines.slice(start + 3, last)].map(line =>
    splitRow(line, border)
  );
  if (lines[last] !== border || !grid.every(row => row !== undefined)) {
    return undefined;
  }
  const [columns, ...rows] = withoutPadding(grid);
  const table = wholeTable('spark', columns, rows);
  const cut = withFooter(table, lines[last + 1]);
  return cut ? [cut, last + 2] : [table, last + 1];
};

export const readSchema: TableReader = (lines, start) => {
  if (lines[start] !== 'root') {
    return undefined;
  }
  const end = endOfRun(lines, start + 1, line => FIELD.test(line));
  const path: string[] = [];
  const rows = lines.slice(start + 1, end).map(line => {
    const [, indent, name, type, nulls] = FIELD.exec(line)!;
    path.splice(indent.length / 5, Infinity, name);
    return [path.join('.'), type, nulls];
  });
  return rows.length > 0
    ? [wholeTable('spark', ['field', 'type', 'nulls'], rows), end]
    : undefined;
};

function readRow(text: string): [names: string, values: string[]] | undefined {
  const inner = /^Row\((.*)\)$/.exec(text)?.[1];
  const fields = (inner ? splitItems(inner) : undefined)?.map(field =>
    /^([^='"]+)=(.*)$/.exec(field)
  );
  return fields?.every(field => field !== null)
    ? [
        fields.map(([, name]) => name).join('\n'),
        fields.map(([, , value]) => inPresentSpelling(value))
      ]
    : undefined;
}

/** A list of `Row`s, on one line or wrapped by IPython, or one `Row` on each line. */
export const readRows: TableReader = (lines, start) => {
  let end: number;
  let items: readonly string[] | undefined;
  if (lines[start].startsWith('[Row(')) {
    end = endOfRun(lines, start + 1, line => line.startsWith(' Row('));
    const list = lines.slice(start, end).join('');
    items = list.endsWith(']') ? splitItems(list.slice(1, -1)) : undefined;
  } else {
    const names = readRow(lines[start])?.[0];
    end = endOfRun(
      lines,
      start,
      line => names !== undefined && readRow(line)?.[0] === names
    );
    items = lines.slice(start, end);
  }
  const rows = items?.map(readRow) ?? [];
  const names = rows[0]?.[0];
  if (names === undefined || rows.some(row => row?.[0] !== names)) {
    return undefined;
  }
  const values = rows.map(row => row![1]);
  return [wholeTable('python', names.split('\n'), values), end];
};
