import type { INotebookModel } from '@jupyterlab/notebook';

import type { SourceCell, SourceDocument } from '../engine';
import { readTags } from '../engine/core/document';

/** The notebook as the engine reads it. It comes from the model, since a cell may have no editor. */
export function readNotebook({ sharedModel }: INotebookModel): SourceDocument {
  return {
    cells: sharedModel.cells.map(cell => ({
      id: cell.getId(),
      type: cell.cell_type as SourceCell['type'],
      source: cell.getSource(),
      tags: readTags(cell.getMetadata('tags')),
      outputs: () => ('getOutputs' in cell ? cell.getOutputs() : [])
    })),
    metadata: sharedModel.getMetadata()
  };
}
