/** How two things compare. */
export interface Comparison {
  /** The first difference, as a sentence. */
  readonly difference?: string;
  /** Sentences on what was allowed for, or not seen. */
  readonly notes: readonly string[];
}

const QUOTE_LENGTH = 80;

/** Users' text, for a message. A long one is shown from near `from` on. */
export function quote(text: string, from = 0): string {
  const start = text.length > QUOTE_LENGTH ? Math.max(0, from - 20) : 0;
  const end = start + QUOTE_LENGTH;
  const part = text.slice(start, end).replaceAll('`', "'");
  return text === ''
    ? 'empty'
    : `\`${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}\``;
}

export function wasAndIs(before: string, after: string): string {
  let from = 0;
  while (from < before.length && before[from] === after[from]) {
    from++;
  }
  return `was ${quote(before, from)}, and is now ${quote(after, from)}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
