export type CellLanguage = 'python' | 'scala' | 'r';

/** How many rows a cell shows. */
export const SHOWN_ROWS = 10;

const WIDTH = 88;
const INDENTS = { python: '    ', scala: '  ', r: '  ' };

function indent(language: CellLanguage, lines: readonly string[]): string {
  // Literals hold no raw line break, so every one here is layout.
  return lines
    .flatMap(line => line.split('\n'))
    .map(line => INDENTS[language] + line)
    .join('\n');
}

/** `prefix` and a chain of calls: on one line where it fits, else one call a line. */
export function chain(
  language: CellLanguage,
  prefix: string,
  calls: readonly string[]
): string {
  const oneLine = prefix + calls.join('');
  if (
    calls.length === 1 ||
    (oneLine.length <= WIDTH && !oneLine.includes('\n'))
  ) {
    return oneLine;
  }
  // The parentheses also keep a line-by-line Scala shell from stopping early.
  // That of Scala 2.12 refuses them as a cell's last expression.
  const start = prefix || (language === 'scala' ? 'val _ = ' : '');
  return `${start}(\n${indent(language, calls)}\n)`;
}

/** Items between brackets, one a line when they are long. `open` may start with a callee. */
export function list(
  language: CellLanguage,
  open: string,
  items: readonly string[],
  close: string
): string {
  const oneLine = open + items.join(', ') + close;
  return oneLine.length <= WIDTH - 12 && !oneLine.includes('\n')
    ? oneLine
    : `${open}\n${indent(language, [items.join(',\n')])}\n${close}`;
}
