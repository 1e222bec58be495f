import { linksOf, type Segment } from '../../../semantic/chains';
import type { Call } from '../../../syntax/calls';
import {
  indentAt,
  skip,
  startsLine,
  type TextEdit
} from '../../../syntax/text';

/** The backslash, with the spaces before it, that continues a line in the gap between two calls. */
function continuationIn(gap: string): string {
  const line = gap.slice(0, gap.indexOf('\n')).trimEnd().replace('.', '');
  return line.trim() === '\\' ? line : '';
}

/** What stands between two calls, dot included, going by the last that is on a line of its own. */
export function separatorOf(segment: Segment): string | undefined {
  const { source } = segment.cell;
  for (const { receiver, nameNode } of linksOf(segment).reverse()) {
    const gap = source.slice(receiver?.end, nameNode.start);
    if (gap.includes('\n')) {
      const lineBreak = `${continuationIn(gap)}\n${indentAt(source, nameNode.start)}`;
      return gap.endsWith('.') ? `${lineBreak}.` : `.${lineBreak}`;
    }
  }
  return undefined;
}

/** Removes a call. A comment after it keeps its line, so that it does not seem to be about the call above. */
export function removeLink(
  source: string,
  { receiver, nameNode, node }: Call
): TextEdit {
  const start = receiver?.end ?? node.start;
  const dot = nameNode.start - 1;
  const next = skip(source, node.end);
  const keepsLine =
    (source[next] === '#' || source.startsWith('//', next)) &&
    source[dot] === '.' &&
    startsLine(source, dot) &&
    !continuationIn(source.slice(start, dot));
  return keepsLine
    ? { start: dot, end: next, text: '' }
    : { start, end: node.end, text: '' };
}
