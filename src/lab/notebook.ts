import type { ISharedCell } from '@jupyter/ydoc';
import type { INotebookModel } from '@jupyterlab/notebook';

import type { SourceCell, SourceDocument } from '../engine';
import { readTags } from '../engine/core/document';

interface Known {
  /** Until the cell changes. */
  cell?: SourceCell;
  /** Until its outputs do. */
  outputs?: SourceCell['outputs'];
}

/** Reading 500 cells anew would take as long as scanning them. */
const known = new WeakMap<ISharedCell, Known>();

function readCell(cell: ISharedCell): SourceCell {
  let kept = known.get(cell);
  if (!kept) {
    const fresh: Known = (kept = {});
    known.set(cell, fresh);
    cell.changed.connect((_, { outputsChange }) => {
      fresh.cell = undefined;
      fresh.outputs = outputsChange ? undefined : fresh.outputs;
    });
  }
  // A fix is checked against this text, so it must not rest on a signal.
  const source = cell.getSource();
  if (kept.cell?.source === source) {
    return kept.cell;
  }
  return (kept.cell = {
    id: cell.getId(),
    type: cell.cell_type as SourceCell['type'],
    source,
    tags: readTags(cell.getMetadata('tags')),
    outputs:
      'getOutputs' in cell
        ? (kept.outputs ??= () => cell.getOutputs())
        : undefined
  });
}

/** The notebook as the engine reads it. It comes from the model, since a cell may have no editor. */
export function readNotebook({ sharedModel }: INotebookModel): SourceDocument {
  return {
    cells: sharedModel.cells.map(readCell),
    metadata: sharedModel.getMetadata()
  };
}
