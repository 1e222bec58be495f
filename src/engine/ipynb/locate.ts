import type { Finding } from '../core/finding';
import { positionAt } from '../syntax/text';
import { entriesAt, member } from './json';
import { literalsOf, locateUnits } from './source';

type Position = ReturnType<typeof positionAt>;

/**
 * Where a scan's findings stand in the notebook's JSON, for tools that know nothing
 * of cells. One about the whole notebook stands at its start.
 */
export function locateInNotebook(
  text: string,
  findings: readonly Finding[]
): Position[] {
  if (findings.length === 0) {
    return [];
  }
  const root = text.indexOf('{');
  const list = member(entriesAt(text, root), 'cells')!.value;
  const cells = entriesAt(text, list.start);
  const startsInCell = (index: number): number[] => {
    const source = member(entriesAt(text, cells[index].start), 'source');
    return source
      ? locateUnits(text, literalsOf(text, source.value)).starts
      : [];
  };

  // Findings come in notebook order, so each is counted on from the one before.
  let offset = text.startsWith('\uFEFF') ? 1 : 0;
  let position: Position = { line: 1, column: 1 };
  let current: { index: number; starts: number[] } | undefined;
  return findings.map(({ cellIndex: index, start }) => {
    if (index === null) {
      return position;
    }
    if (current?.index !== index) {
      current = { index, starts: startsInCell(index) };
    }
    const { starts } = current;
    const next = starts[start] ?? starts.at(-1) ?? cells[index].start;
    const { line, column } = positionAt(
      text.slice(offset, next),
      next - offset
    );
    offset = next;
    position = {
      line: position.line + line - 1,
      column: line > 1 ? column : position.column + column - 1
    };
    return position;
  });
}
