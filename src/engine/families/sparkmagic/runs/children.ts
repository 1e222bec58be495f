import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { runsIn, type Run } from '../../../core/runs';
import type { Code } from '../../../syntax/code';

const runsOf = ({ source }: Code): Run[] => runsIn(source);

/** A cell's `%run` lines, each with its notebook where that can be followed. */
export function childrenIn(
  analysis: Analysis,
  cell: Cell
): (Run & { child?: Analysis })[] {
  const { links } = analysis.source;
  return cell.code.memo(runsOf).map(run => {
    const path = links?.graph.get(links.path)?.children.get(run.target);
    return {
      ...run,
      child: path === undefined ? undefined : analysis.linked(path)
    };
  });
}
