import { createScanner } from 'jsonc-parser';

import { applyEdits, type Range, type TextEdit } from '../syntax/text';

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
  const scanner = createScanner(text, true);
  scanner.setPosition(start + 1);
  const next = (): string => {
    scanner.scan();
    return text.charAt(scanner.getTokenOffset());
  };

  const entries: Entry[] = [];
  for (let token = next(); !'}]'.includes(token); token = next()) {
    if (token === ',') {
      continue;
    }
    const entryStart = scanner.getTokenOffset();
    let key = '';
    if (text[start] === '{') {
      key = scanner.getTokenValue();
      next();
      token = next();
    }
    const valueStart = scanner.getTokenOffset();
    if (text.startsWith('-Infinity', valueStart)) {
      // The scanner takes it for two tokens.
      next();
    }
    for (let depth = depthChange(token); depth > 0;) {
      depth += depthChange(next());
    }
    const end = scanner.getPosition();
    entries.push({
      start: entryStart,
      end,
      key,
      value: { start: valueStart, end }
    });
  }
  return entries;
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

function depthChange(token: string): number {
  return '}]'.includes(token) ? -1 : Number('{['.includes(token));
}

/** Of a key that is repeated, the last counts, as in `JSON.parse`. */
export function member(
  entries: readonly Entry[],
  key: string
): Entry | undefined {
  return entries.findLast(entry => entry.key === key);
}
