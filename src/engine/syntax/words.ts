/** The words of a cell's text, strings and comments included: a cheap test of whether it is worth parsing. */
import { append } from './collections';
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

/** The texts that hold each word. It only grows, so a text is read once for many scans. */
export class WordIndex<Text extends { readonly words: Words }> {
  get size(): number {
    return this._texts.size;
  }

  add(text: Text): void {
    if (!this._texts.has(text)) {
      this._texts.add(text);
      for (const word of text.words.keys()) {
        append(this._byWord, word, text);
      }
    }
  }

  get(word: string): readonly Text[] | undefined {
    return this._byWord.get(word);
  }

  private readonly _texts = new Set<Text>();
  private readonly _byWord = new Map<string, Text[]>();
}
