// A pandas frame, as it is printed and as its HTML holds it.
import {
  endOfRun,
  wholeTable,
  type Row,
  type Table,
  type TableReader
} from './table';

const GAP = /^\.{2,3}$/;

export type Shape = readonly [rows: number, columns: number];

export function readShape(text = ''): Shape | undefined {
  const found = /^\[?(\d+) rows [x×] (\d+) columns\]?$/.exec(text);
  return found ? [Number(found[1]), Number(found[2])] : undefined;
}

/** Each line of `grid` starts with its label in the index, and the first line is the header. */
export function frameTable(
  [header, ...body]: readonly (readonly string[])[],
  shape?: Shape
): Table {
  const gap = shape ? body.findIndex(([label]) => GAP.test(label)) : -1;
  const rowCount = shape?.[0] ?? body.length;
  const rows: Row[] = body
    .map((values, index) => ({
      position:
        gap >= 0 && index > gap ? rowCount - body.length + index : index,
      values
    }))
    .filter((_, index) => index !== gap);
  // An index that only counts the rows would hide that they are the same in another order.
  const counts =
    header[0] === '' &&
    rows.every(({ position, values }) => values[0] === `${position}`);
  const kept = header
    .map((_, index) => index)
    .filter(index => (index === 0 ? !counts : header[index] !== '...'));
  return {
    format: 'pandas',
    columns: kept.map(index => header[index] || (index === 0 ? '(index)' : '')),
    rows: rows.map(({ position, values }) => ({
      position,
      values: kept.map(index => values[index])
    })),
    rowCount,
    columnCount: (shape?.[1] ?? header.length - 1) + Number(!counts)
  };
}

/** One block of aligned lines. Labels stand to the left, and all else ends under its header. */
function readBlock(
  lines: readonly string[],
  start: number
): [grid: string[][], end: number, continues: boolean] | undefined {
  const header = [...lines[start].replace(/ {2}\\$/, '').trimEnd()];
  if (header[0] !== ' ') {
    return undefined;
  }
  const continues = lines[start].endsWith('  \\');
  const end = endOfRun(lines, start + 1, line => {
    const characters = [...line];
    return (
      /^\S/.test(line) &&
      characters.length >= header.length &&
      characters.slice(header.length).every(each => each === ' ')
    );
  });
  const body = lines.slice(start + 1, end).map(line => [...line]);
  const isBlank = (at: number): boolean =>
    [header, ...body].every(line => (line[at] ?? ' ') === ' ');
  const labelWidth = body.reduce(
    (width, line) => Math.max(width, line.join('').search(/ {2}| [-\d]|$/)),
    0
  );
  const ends = header.flatMap((character, at) =>
    character !== ' ' && isBlank(at + 1) && body.some(line => line[at] !== ' ')
      ? [at + 1]
      : []
  );
  if (
    ends.at(-1) !== header.length ||
    !isBlank(labelWidth) ||
    header.slice(0, labelWidth).some(character => character !== ' ')
  ) {
    return undefined;
  }
  const cuts = [0, labelWidth, ...ends];
  const grid = [header, ...body].map(line =>
    cuts.slice(1).map((cut, at) => line.slice(cuts[at], cut).join('').trim())
  );
  // A named index has a line of its own.
  if (grid.length > 2 && grid[1].slice(1).every(value => value === '')) {
    grid[0][0] = grid.splice(1, 1)[0][0];
  }
  return [grid, end, continues];
}

export const readFrame: TableReader = (lines, start) => {
  if (lines[start] === 'Empty DataFrame' && lines[start + 2] === 'Index: []') {
    const names = /^Columns: \[(.*)\]$/.exec(lines[start + 1])?.[1];
    return names === undefined
      ? undefined
      : [wholeTable('pandas', names ? names.split(', ') : [], []), start + 3];
  }
  let [grid, end = start, continues] = readBlock(lines, start) ?? [];
  // A wide frame goes on in further blocks, each with the index again.
  while (grid && continues) {
    const left = grid;
    const next = lines[end + 1] ? readBlock(lines, end + 1) : undefined;
    if (
      lines[end] !== '' ||
      next?.[0].length !== left.length ||
      next[0].some(([label], at) => label !== left[at][0])
    ) {
      return undefined;
    }
    grid = next[0].map((row, at) => [...left[at], ...row.slice(1)]);
    [, end, continues] = next;
  }
  const shape = lines[end] === '' ? readShape(lines[end + 1]) : undefined;
  return grid && [frameTable(grid, shape), shape ? end + 2 : end];
};
