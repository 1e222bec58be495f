import { createScanner } from 'jsonc-parser';

import { applyEdits, skip, type Range, type TextEdit } from '../syntax/text';

/** What stands between two values. */
const BETWEEN = ' \t\r\n,:';
const NOT_FINITE = ['NaN', 'Infinity'];

/** An item of an array, or a member of an object from its key on. */
export interface Entry extends Range {
  /** Empty in an array. */
  readonly key: string;
  readonly value: Range;
}

/**
 * The entries of the array or object at `start`, in text that is valid JSON.
 * One level at a time: a tree of a notebook's outputs could fill the memory.
 */
export function entriesAt(text: string, start: number): Entry[] {
  const entries: Entry[] = [];
  let at = skip(text, start + 1, BETWEEN);
  while (!'}]'.includes(text[at])) {
    const keyEnd = text[start] === '{' ? valueEnd(text, at) : at;
    const key =
      keyEnd > at ? (JSON.parse(text.slice(at, keyEnd)) as string) : '';
    const valueStart = skip(text, keyEnd, BETWEEN);
    const end = valueEnd(text, valueStart);
    entries.push({ start: at, end, key, value: { start: valueStart, end } });
    at = skip(text, end, BETWEEN);
  }
  return entries;
}

function stringEnd(text: string, start: number): number {
  for (
    let end = text.indexOf('"', start + 1);
    ;
    end = text.indexOf('"', end + 1)
  ) {
    let escapes = 0;
    while (text[end - escapes - 1] === '\\') {
      escapes++;
    }
    if (escapes % 2 === 0) {
      return end + 1;
    }
  }
}

/** jsonc-parser's scanner would decode every string of the outputs on the way, at ten times the cost. */
function valueEnd(text: string, start: number): number {
  let at = start;
  let depth = 0;
  do {
    const character = text[at];
    depth +=
      Number(character === '{' || character === '[') -
      Number(character === '}' || character === ']');
    at = character === '"' ? stringEnd(text, at) : at + 1;
  } while (depth > 0 || !`${BETWEEN}}]`.includes(text.charAt(at)));
  return at;
}

/** Python writes `NaN` and `Infinity` into outputs, and Jupyter reads them; JSON has neither. */
export function withFiniteNumbers(text: string): string {
  const scanner = createScanner(text, true);
  const edits: TextEdit[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const start = scanner.getTokenOffset();
    const word = NOT_FINITE.find(name => text.startsWith(name, start));
    if (word && scanner.getTokenLength() === word.length) {
      edits.push({
        start,
        end: start + word.length,
        text: '0'.padEnd(word.length)
      });
    }
  }
  return applyEdits(text, edits);
}

/** Of a key that is repeated, the last counts, as in `JSON.parse`. */
export function member(
  entries: readonly Entry[],
  key: string
): Entry | undefined {
  return entries.findLast(entry => entry.key === key);
}
