import { diffWordsWithSpace, structuredPatch, type ChangeObject } from 'diff';

const CONTEXT_LINES = 2;

/** Past these, lining the texts up would hold up the page. */
const MAX_CHANGED_LINES = 2000;
const MAX_CHANGED_WORDS = 60;
const MAX_LINES_AHEAD = 8;

/** The share of two lines that must be common for one to count as a rewrite of the other. */
const MIN_LIKENESS = 0.4;

export interface DiffLine {
  readonly sign: string;
  /** From 0: in the new text for an added line, and else in the old. */
  readonly index: number;
  /** The line's text, in parts. */
  words: readonly { text: string; isChanged: boolean }[];
}

const textOf = ({ words }: DiffLine): string =>
  words.map(({ text }) => text).join('');

function likeness(words: readonly ChangeObject<string>[]): number {
  let [common, all] = [0, 0];
  for (const { value, added, removed } of words) {
    const size = value.trim().length * (added || removed ? 1 : 2);
    all += size;
    common += added || removed ? 0 : size;
  }
  return all && common / all;
}

/** Pairs each removed line with the added one most like it, in order, and marks what differs. */
function markWords(
  removed: readonly DiffLine[],
  added: readonly DiffLine[]
): void {
  let next = 0;
  for (const line of removed) {
    const [best] = added
      .slice(next, next + MAX_LINES_AHEAD)
      .map(other => {
        const words =
          diffWordsWithSpace(textOf(line), textOf(other), {
            maxEditLength: MAX_CHANGED_WORDS
          }) ?? [];
        return { other, words, score: likeness(words) };
      })
      .sort((a, b) => b.score - a.score);
    if (best?.score >= MIN_LIKENESS) {
      const side = (without: 'added' | 'removed'): DiffLine['words'] =>
        best.words
          .filter(word => !word[without])
          .map(word => ({
            text: word.value,
            isChanged: word.added || word.removed
          }));
      line.words = side('added');
      best.other.words = side('removed');
      next = added.indexOf(best.other) + 1;
    }
  }
}

function linesOf(
  signed: readonly string[],
  oldIndex: number,
  newIndex: number
): DiffLine[] {
  return signed.map(line => {
    const sign = line[0];
    const index = sign === '+' ? newIndex : oldIndex;
    oldIndex += Number(sign !== '+');
    newIndex += Number(sign !== '-');
    return { sign, index, words: [{ text: line.slice(1), isChanged: false }] };
  });
}

/** The changed lines with a few around them. Both texts have LF line endings. */
export function hunksOf(before: string, after: string): DiffLine[][] {
  const ended = (text: string): string => text && text.replace(/\n?$/, '\n');
  const patch = structuredPatch('', '', ended(before), ended(after), '', '', {
    context: CONTEXT_LINES,
    maxEditLength: MAX_CHANGED_LINES
  });
  if (!patch) {
    const signed = (sign: string, text: string): string[] =>
      text.split('\n').map(line => sign + line);
    return [linesOf([...signed('-', before), ...signed('+', after)], 0, 0)];
  }
  return patch.hunks.map(hunk => {
    const lines = linesOf(hunk.lines, hunk.oldStart - 1, hunk.newStart - 1);
    const signs = lines.map(({ sign }) => sign).join('');
    for (const { index, 0: both, 1: removed } of signs.matchAll(
      /(?<!-)(-+)\++/g
    )) {
      const middle = index + removed.length;
      markWords(
        lines.slice(index, middle),
        lines.slice(middle, index + both.length)
      );
    }
    return lines;
  });
}
