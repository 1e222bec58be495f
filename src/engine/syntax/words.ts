/** The words of a cell's text, strings and comments included: a cheap test of whether it is worth parsing. */
import { nameEnd } from './magics';

/** Each word, and whether it stands only before a call's `(`. */
export type Words = ReadonlyMap<string, boolean>;

export function readWords(source: string): Words {
  const words = new Map<string, boolean>();
  let previous = '';
  for (let start = 0, end; start < source.length; start = end + 1) {
    end = nameEnd(source, start);
    if (end > start) {
      const word = source.slice(start, end);
      const isCall =
        source[end] === '(' && previous !== 'def' && previous !== 'class';
      words.set(word, isCall && words.get(word) !== false);
      previous = word;
    }
  }
  return words;
}
