// The tables and the text in an HTML output. pandas and sparkmagic write it, so it is regular.
import { frameTable, readShape } from './tables/pandas';
import { withFooter } from './tables/spark';
import { wholeTable, type Table } from './tables/table';

const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#39;': "'",
  '&#x27;': "'",
  '&nbsp;': ' '
};

/** Whether it draws something that its text does not tell. */
export function drawsPicture(html: string): boolean {
  return /<(script|iframe|svg|img|canvas|video|audio)\b/i.test(html);
}

function textIn(html: string): string {
  return html
    .replace(/<\/?[a-z!][^<>]*>/gi, '')
    .replace(/&#?\w+;/g, entity => ENTITIES[entity] ?? entity)
    .trim();
}

function linesIn(html: string): string[] {
  return textIn(
    html
      .replace(/<\/t[hd]>\s*/gi, '\t')
      .replace(/<br\b[^<>]*>|<\/(p|div|tr|li|h\d)>/gi, '\n')
  )
    .split('\n')
    .map(line => line.trim())
    .filter(line => line !== '');
}

function gridIn(table: string): string[][] {
  return table
    .split(/<tr\b/i)
    .slice(1)
    .map(row =>
      row
        .split(/(?=<t[hd]\b)/i)
        .slice(1)
        .map(textIn)
    );
}

/** Undefined for a table with merged cells, whose text is then compared. */
function readTable(html: string, after: string[]): Table | undefined {
  const grid = gridIn(html);
  if (
    grid.length === 0 ||
    /<caption|\b(row|col)span=/i.test(html) ||
    grid.some(row => row.length !== grid[0].length)
  ) {
    return undefined;
  }
  if (!/^<table[^>]*\bdataframe\b/.test(html)) {
    const table = wholeTable('spark', grid[0], grid.slice(1));
    const cut = withFooter(table, after[0]);
    after.splice(0, cut ? 1 : 0);
    return cut ?? table;
  }
  const headers = gridIn(html.split('</thead>')[0]).length;
  if (headers === 2 && grid[0][0] === '' && !grid[1].slice(1).join('')) {
    grid[0][0] = grid.splice(1, 1)[0][0];
  }
  const shape = readShape(after[0]);
  after.splice(0, shape ? 1 : 0);
  return frameTable(grid, shape);
}

export function readHtml(html: string): (string | Table)[] {
  const [before, ...rest] = html
    .replace(/<style\b.*?<\/style>/gis, '')
    .split(/(?=<table\b)/i);
  return (/^<table\b/i.test(before) ? ['', before, ...rest] : [before, ...rest])
    .map(part => part.split(/(?<=<\/table>)/i))
    .flatMap(([first, ...others], index) => {
      const after = linesIn(others.join(''));
      const table = index > 0 ? readTable(first, after) : undefined;
      return [...(table ? [table] : linesIn(first)), ...after];
    });
}
