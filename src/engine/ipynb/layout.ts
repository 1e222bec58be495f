import type { Range } from '../syntax/text';
import type { Entry } from './json';

/** An entry's new text, and the entry of the old list that it stands for. */
export interface Item {
  readonly text: string;
  readonly was?: Entry;
}

/** How a file spells its JSON, so that what we add looks like the rest. `depth` is 0 for the root. */
export class Layout {
  constructor(
    private readonly _text: string,
    rootStart: number,
    [first]: readonly Entry[]
  ) {
    const gap = /(\r?\n)([ \t]*)$/.exec(_text.slice(rootStart, first.start));
    this._lineBreak = gap?.[1] ?? '';
    this._indent = gap?.[2] ?? '';
    const space = _text[first.value.start - 1] === ' ' ? ' ' : '';
    this._colon = `:${space}`;
    this._comma = gap ? ',' : `,${space}`;
    this._asciiOnly =
      /\\u(?!00[0-7])/.test(_text) &&
      !/[\u0080-\uFEFE\uFF00-\uFFFF]/.test(_text);
  }

  /** The inside of a string literal. */
  escape(text: string): string {
    const escaped = JSON.stringify(text).slice(1, -1);
    return this._asciiOnly
      ? escaped.replace(
          /[\u0080-\uFFFF]/g,
          unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
        )
      : escaped;
  }

  /** What stands between two entries of a list at `depth`. */
  separator(depth: number): string {
    return this._comma + this._newLine(depth + 1);
  }

  member(key: string, value: string): string {
    return `"${this.escape(key)}"${this._colon}${value}`;
  }

  value(value: unknown, depth: number): string {
    if (typeof value === 'string') {
      return `"${this.escape(value)}"`;
    }
    if (typeof value !== 'object' || value === null) {
      return JSON.stringify(value);
    }
    if (Array.isArray(value)) {
      const items = value.map(item => this.value(item, depth + 1));
      return `[${this._inside(items, depth)}]`;
    }
    const members = Object.entries(value)
      .filter(([, inner]) => inner !== undefined)
      .map(([key, inner]) => this.member(key, this.value(inner, depth + 1)));
    return `{${this._inside(members, depth)}}`;
  }

  /** The array or object at `list` with `items` in place of `entries`, and its own spacing. */
  rewrite(
    list: Range,
    entries: readonly Entry[],
    items: readonly Item[],
    depth: number
  ): string {
    const text = this._text;
    if (entries.length === 0 || items.length === 0) {
      const texts = items.map(item => item.text);
      return text[list.start] + this._inside(texts, depth) + text[list.end - 1];
    }
    const gaps = new Map<Entry | undefined, string>(
      entries
        .slice(1)
        .map((entry, index) => [
          entry,
          text.slice(entries[index].end, entry.start)
        ])
    );
    const usualGap = gaps.get(entries[1]) ?? this.separator(depth);
    let result = text.slice(list.start, entries[0].start);
    items.forEach((item, index) => {
      result += (index > 0 ? (gaps.get(item.was) ?? usualGap) : '') + item.text;
    });
    return result + text.slice(entries[entries.length - 1].end, list.end);
  }

  private _inside(entries: readonly string[], depth: number): string {
    return entries.length === 0
      ? ''
      : this._newLine(depth + 1) +
          entries.join(this.separator(depth)) +
          this._newLine(depth);
  }

  private _newLine(depth: number): string {
    return this._lineBreak + this._indent.repeat(depth);
  }

  private readonly _lineBreak: string;
  private readonly _indent: string;
  private readonly _colon: string;
  private readonly _comma: string;
  private readonly _asciiOnly: boolean;
}
