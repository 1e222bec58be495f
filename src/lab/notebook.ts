import type { ISharedCodeCell } from '@jupyter/ydoc';
import type { INotebookModel } from '@jupyterlab/notebook';

import type { SourceCell, SourceDocument } from '../engine';
import { readTags } from '../engine/core/document';

const readers = new WeakMap<ISharedCodeCell, SourceCell['outputs']>();

function outputsOf(cell: ISharedCodeCell): SourceCell['outputs'] {
  if (!readers.has(cell)) {
    const renew = (): unknown => readers.set(cell, () => cell.getOutputs());
    renew();
    cell.changed.connect((_, { outputsChange }) => outputsChange && renew());
  }
  return readers.get(cell);
}

/** The notebook as the engine reads it. It comes from the model, since a cell may have no editor. */
export function readNotebook({ sharedModel }: INotebookModel): SourceDocument {
  return {
    cells: sharedModel.cells.map(cell => ({
      id: cell.getId(),
      type: cell.cell_type as SourceCell['type'],
      source: cell.getSource(),
      tags: readTags(cell.getMetadata('tags')),
      outputs: 'getOutputs' in cell ? outputsOf(cell) : undefined
    })),
    metadata: sharedModel.getMetadata()
  };
}
