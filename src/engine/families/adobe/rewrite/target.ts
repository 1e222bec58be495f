import { chooseMode, type DatasetMode } from '../../../../snippets/connector';
import type { Analysis } from '../../../core/analysis';
import type { Segment } from '../../../semantic/chains';
import { projectOf } from '../../../semantic/project';
import { constantString } from '../../../semantic/values';
import type { SyntaxNode } from '../../../syntax/tree';
import type { DatasetAccess } from '../old-api/accesses';

/** The dataset that a finished segment names, and the mode to reach it in. */
export interface Target {
  readonly id: SyntaxNode;
  /** The id's text, where it is a constant. */
  readonly constant?: string;
  readonly mode: DatasetMode;
}

export function targetOf(
  analysis: Analysis,
  access: DatasetAccess,
  segment: Segment
): Target | undefined {
  const id = access.settings
    .get(segment)
    ?.find(({ kind }) => kind === 'id')?.value;
  if (!id) {
    return undefined;
  }
  const { datasetMode, datasetRows } = analysis.options;
  const constant = constantString(projectOf(analysis), {
    cell: segment.cell,
    node: id
  });
  // A dataset's size says nothing of the frame that is written to it.
  const rows =
    access.action === 'read' && constant
      ? datasetRows.get(constant)
      : undefined;
  return { id, constant, mode: chooseMode(datasetMode, rows) };
}
