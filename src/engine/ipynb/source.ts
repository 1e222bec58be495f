import { applyEdits, type Range, type TextEdit } from '../syntax/text';
import { entriesAt } from './json';
import type { Layout } from './layout';

/** How deep a cell's `source` lies: in a cell, in `cells`, in the notebook. */
const SOURCE_DEPTH = 3;

/** As nbformat stores text: each line with its line break. */
export function splitLines(text: string): string[] {
  return text === '' ? [] : text.split(/(?<=\n)/);
}

/** The string literals of a cell's `source`, which is one string or a list of lines. */
export function literalsOf(text: string, value: Range): readonly Range[] {
  return text[value.start] === '[' ? entriesAt(text, value.start) : [value];
}

/** Where in the file each UTF-16 unit of these string literals starts, and where it ends. */
export function locateUnits(
  text: string,
  literals: readonly Range[]
): { starts: number[]; ends: number[] } {
  const starts: number[] = [];
  const ends: number[] = [];
  for (const literal of literals) {
    for (let at = literal.start + 1; at < literal.end - 1;) {
      starts.push(at);
      at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
      ends.push(at);
    }
  }
  return { starts, ends };
}

function joinTouching(edits: readonly TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const edit of edits) {
    const last = joined.at(-1);
    if (last?.end === edit.start) {
      joined[joined.length - 1] = {
        start: last.start,
        end: edit.end,
        text: last.text + edit.text
      };
    } else {
      joined.push(edit);
    }
  }
  return joined;
}

/**
 * Turns edits to a cell's text, `before`, into edits to the file.
 * The JSON at `value` stays a string or a list, whichever it is.
 */
export function sourceEdits(
  text: string,
  layout: Layout,
  value: Range,
  before: string,
  edits: readonly TextEdit[]
): TextEdit[] {
  const isList = text[value.start] === '[';
  if (before === '') {
    const after = applyEdits(before, edits);
    const source = isList ? splitLines(after) : after;
    return [{ ...value, text: layout.value(source, SOURCE_DEPTH) }];
  }

  const literals = literalsOf(text, value);
  const { starts, ends } = locateUnits(text, literals);
  const gap =
    literals.length > 1
      ? text.slice(literals[0].end, literals[1].start)
      : layout.separator(SOURCE_DEPTH);
  const nextLine = isList ? `"${gap}"` : '';

  return joinTouching(edits).map(({ start, end, text: added }) => {
    const lines = splitLines(added)
      .map(line => layout.escape(line))
      .join(nextLine);
    if (end < before.length) {
      return {
        start: starts[start],
        end: starts[end],
        text: added.endsWith('\n') ? lines + nextLine : lines
      };
    }
    // At the end of the cell, a last line break must not open an empty line.
    return {
      start: start > 0 ? ends[start - 1] : starts[0],
      end: ends[end - 1],
      text: added && before[start - 1] === '\n' ? nextLine + lines : lines
    };
  });
}
