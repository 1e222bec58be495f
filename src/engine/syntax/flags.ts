import type { Magic } from './magics';
import type { Range } from './text';

/** A word of a magic line: `text` has no quotes, the range includes them. */
export interface Word extends Range {
  readonly text: string;
}

export interface Flag {
  readonly short?: string;
  /** As argparse's `nargs`; one value by default. */
  readonly takes?: 'none' | 'optional';
}

export interface Flags<Name extends string> {
  /** By long name. A flag given without a value has an empty word. */
  readonly values: Partial<Record<Name, Word>>;
  readonly positionals: readonly Word[];
  /** What argparse would have refused. It never quotes a value, which may be a password. */
  readonly error?: string;
}

export function splitWords(magic: Magic): Word[] {
  const line = magic.arguments;
  const words: Word[] = [];
  for (let offset = 0; offset < line.length; offset++) {
    const start = offset;
    let text = '';
    while (offset < line.length && !separates(line, offset)) {
      const close = `"'`.includes(line[offset])
        ? line.indexOf(line[offset], offset + 1)
        : -1;
      text += close < 0 ? line[offset] : line.slice(offset + 1, close);
      offset = Math.max(offset, close) + 1;
    }
    if (offset > start) {
      words.push({
        text,
        start: magic.argumentsStart + start,
        end: magic.argumentsStart + offset
      });
    }
  }
  return words;
}

function separates(line: string, offset: number): boolean {
  return (
    line[offset].trim() === '' ||
    (line[offset] === '\\' && '\r\n'.includes(line[offset + 1]))
  );
}

function isFlag({ text }: Word): boolean {
  return text.length > 1 && text[0] === '-' && Number.isNaN(Number(text));
}

function tail(word: Word, from: number): Word {
  return {
    text: word.text.slice(from),
    start: word.start + from,
    end: word.end
  };
}

const parsed = new WeakMap<Magic, { flags: object; result: Flags<string> }>();

/** Reads flags as Python's argparse does: `--max 5`, `--maxrows=5`, `-n5`, `-n -1`, `-qo df`. */
export function parseFlags<Name extends string>(
  magic: Magic,
  flags: Readonly<Record<Name, Flag>>
): Flags<Name> {
  const known = parsed.get(magic);
  if (known?.flags === flags) {
    return known.result;
  }
  const names = Object.keys(flags) as Name[];
  const values: Partial<Record<Name, Word>> = {};
  const positionals: Word[] = [];
  let error: string | undefined;

  const words = splitWords(magic).reverse();
  for (let word = words.pop(); word; word = words.pop()) {
    if (!isFlag(word)) {
      positionals.push(word);
      continue;
    }
    const isLong = word.text.startsWith('--');
    const written = isLong ? word.text.split('=')[0] : word.text.slice(0, 2);
    const matches = names.filter(name =>
      isLong
        ? name.startsWith(written.slice(2))
        : flags[name].short === written[1]
    );
    const name =
      matches.length === 1
        ? matches[0]
        : matches.find(match => `--${match}` === written);
    if (!name) {
      error ??= `\`${written}\` is not one of its flags`;
      continue;
    }

    const { takes } = flags[name];
    const next = words.at(-1);
    values[name] = tail(word, word.text.length);
    if (word.text.length > written.length) {
      const attached = tail(
        word,
        written.length + (word.text[written.length] === '=' ? 1 : 0)
      );
      if (takes !== 'none') {
        values[name] = attached;
      } else if (isLong) {
        error ??= `\`${written}\` takes no value`;
      } else {
        words.push({
          ...attached,
          text: `-${attached.text}`,
          start: attached.start - 1
        });
      }
    } else if (takes !== 'none' && next && !isFlag(next)) {
      values[name] = words.pop();
    } else if (!takes) {
      error ??= `\`${written}\` has no value`;
    }
  }
  const result = { values, positionals, error };
  parsed.set(magic, { flags, result });
  return result;
}

/** What a `%load_ext` line loads. */
export function loadedExtensions(magic: Magic): string[] {
  return magic.name === 'load_ext' || magic.name === 'reload_ext'
    ? splitWords(magic).map(word => word.text)
    : [];
}
