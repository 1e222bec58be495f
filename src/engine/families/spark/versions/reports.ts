import type { Place } from '../../../core/cell';
import type { CellEdit } from '../../../core/patch';
import type { Report } from '../../../core/rule';
import type { Range } from '../../../syntax/text';

interface Spot extends Pick<Place, 'cell'> {
  readonly range: Range;
}

function fixable(level: 'safe' | 'review') {
  return (spot: Spot, message: string, ...edits: CellEdit[]): Report => ({
    ...spot,
    level,
    message,
    step: { patch: () => ({ edits }) }
  });
}

export const safe = fixable('safe');
export const review = fixable('review');

export function manual(spot: Spot, message: string): Report {
  return { ...spot, level: 'manual', message };
}

/** For code that runs, and gives another result. */
export function silent(report: Report): Report {
  return { ...report, breaksCell: false };
}

/** From a member's name to the end of its call, which leaves out a long chain before it. */
export function at({
  cell,
  node,
  nameNode = node
}: Place & { nameNode?: Range }): Spot {
  return { cell, range: { start: nameNode.start, end: node.end } };
}
