import { lineEnd, lineStart, nextLineStart } from '../syntax/text';
import type { Cell } from './cell';
import type { Finding } from './finding';

const MARK = 'spark-migrate: ignore';
const DIRECTIVE =
  /(?:#|\/\/|--) *spark-migrate: ignore(?:\[([^\]]*)\]|(?![\w-]))/;

/**
 * Whether a `spark-migrate: ignore[rule, …]` comment covers the finding: on one of
 * its lines, alone on the line above, or, for a cell magic, on the line below.
 */
export function isSilenced(cell: Cell, { rule, start, end }: Finding): boolean {
  if (!cell.mentions(MARK)) {
    return false;
  }
  const { source } = cell;
  const first = lineStart(source, start);
  const above = lineStart(source, Math.max(0, first - 1));
  const aboveIsComment = ['#', '//', '<!--'].some(mark =>
    source.slice(above, first).trimStart().startsWith(mark)
  );
  const isCellMagic = cell.head.magics.some(magic => magic.start === start);
  const last = lineEnd(source, isCellMagic ? nextLineStart(source, end) : end);
  const strings = cell.root?.findAll('string', 'interpolated_string') ?? [];

  for (
    let at = aboveIsComment ? above : first;
    at < last;
    at = nextLineStart(source, at)
  ) {
    const match = DIRECTIVE.exec(source.slice(at, lineEnd(source, at)));
    const inString =
      match &&
      strings.some(
        node => node.start <= at + match.index && at + match.index < node.end
      );
    if (
      match &&
      !inString &&
      (match[1]?.split(',').some(id => id.trim() === rule) ?? true)
    ) {
      return true;
    }
  }
  return false;
}
