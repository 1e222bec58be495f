/** UTF-16 offsets, the end excluded. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Range {
  readonly text: string;
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Where the line's text ends, before its `\n` or `\r\n`. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  if (end < 0) {
    return text.length;
  }
  return end > offset && text[end - 1] === '\r' ? end - 1 : end;
}

export function nextLineStart(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end + 1;
}

/** The first offset from `offset` on that holds none of `characters`. */
export function skip(text: string, offset: number, characters = ' \t'): number {
  let end = offset;
  while (end < text.length && characters.includes(text[end])) {
    end++;
  }
  return end;
}

export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skip(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  return skip(text, lineStart(text, offset)) === offset;
}

/** Whether nothing but a `;` and a Python comment shares the lines of `range`. */
export function standsAlone(text: string, { start, end }: Range): boolean {
  const rest = skip(text, end, ' \t;');
  return (
    startsLine(text, start) &&
    (rest >= lineEnd(text, end) ||
      text[rest] === '#' ||
      text.startsWith('//', rest))
  );
}

/** The range that deletes the lines of `range`, leaving no blank line at either end of the text. */
export function wholeLines(text: string, range: Range): Range {
  const start = lineStart(text, range.start);
  const end = nextLineStart(text, range.end);
  const following = skip(text, end, ' \t\r\n');
  if (following === text.length) {
    const above = text.slice(0, start).trimEnd().length;
    return text.endsWith('\n') && above > 0
      ? { start: nextLineStart(text, above), end: text.length }
      : { start: above, end: text.length };
  }
  return start === skip(text, 0, '\r\n')
    ? { start: 0, end: lineStart(text, following) }
    : { start, end };
}

/** Counts from 1; the column counts code points. */
export function positionAt(
  text: string,
  offset: number
): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return {
    line: lines.length,
    column: [...lines[lines.length - 1]].length + 1
  };
}

/** `edits` are sorted and disjoint, here and below. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let offset = 0;
  for (const edit of edits) {
    result += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return result + text.slice(offset);
}

/** Where an offset in the edited text came from; new text maps to the start of its edit. */
export function offsetBefore(
  edits: readonly TextEdit[],
  offset: number
): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + shift) {
      break;
    }
    if (offset < start + shift + text.length) {
      return start;
    }
    shift += text.length - (end - start);
  }
  return offset - shift;
}

/** Edits to the original text that do `first` and then `second`; `middle` lies between the two. */
export function composeEdits(
  middle: string,
  first: readonly TextEdit[],
  second: readonly TextEdit[]
): TextEdit[] {
  let shift = 0;
  const spans: (Range & { growth: number; edit?: TextEdit })[] = first.map(
    ({ start, end, text }) => {
      const span = {
        start: start + shift,
        end: start + shift + text.length,
        growth: text.length - (end - start)
      };
      shift += span.growth;
      return span;
    }
  );
  for (const edit of second) {
    spans.push({ start: edit.start, end: edit.end, growth: 0, edit });
  }
  spans.sort((a, b) => a.start - b.start);

  const composed: TextEdit[] = [];
  shift = 0;
  for (let index = 0; index < spans.length;) {
    const { start } = spans[index];
    const originalStart = start - shift;
    const inner: TextEdit[] = [];
    let end = start;
    for (; index < spans.length && spans[index].start <= end; index++) {
      const { edit, growth } = spans[index];
      end = Math.max(end, spans[index].end);
      shift += growth;
      if (edit) {
        inner.push({
          start: edit.start - start,
          end: edit.end - start,
          text: edit.text
        });
      }
    }
    composed.push({
      start: originalStart,
      end: end - shift,
      text: applyEdits(middle.slice(start, end), inner)
    });
  }
  return composed;
}

/** "`a`, `b` and `c`", for messages. */
export function listNames(names: readonly string[]): string {
  const quoted = names.map(name => `\`${name}\``);
  return quoted.length < 2
    ? quoted.join('')
    : `${quoted.slice(0, -1).join(', ')} and ${quoted.at(-1)}`;
}
