import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { FileEditor } from '@jupyterlab/fileeditor';
import {
  NotebookActions,
  NotebookPanel,
  type Notebook
} from '@jupyterlab/notebook';
import type { PanelLayout } from '@lumino/widgets';

import type { Finding } from '../engine';
import { suspendLayout } from './editor/layout';
import { editorOffset } from './editor/line-breaks';
import type { Tracked } from './tracker';

/** Without full windowing, JupyterLab draws cells in idle time and cannot scroll to one before that. */
async function drawCellsUpTo(notebook: Notebook, last: number): Promise<void> {
  const cells = notebook.widgets.slice(0, last + 1);
  if (
    notebook.notebookConfig.windowingMode === 'full' ||
    !cells.some(cell => cell.isPlaceholder())
  ) {
    return;
  }
  const resumed = suspendLayout(notebook.outerNode);
  cells.forEach((cell, index) => {
    if (cell.isPlaceholder()) {
      cell.dataset.windowedListIndex = `${index}`;
      (notebook.layout as PanelLayout).insertWidget(index, cell);
    }
  });
  await resumed;
}

async function revealCell(
  notebook: Notebook,
  cellId: string
): Promise<CodeEditor.IEditor | null> {
  const index = notebook.widgets.findIndex(({ model }) => model.id === cellId);
  const cell = notebook.widgets[index];
  if (!cell) {
    return null;
  }
  NotebookActions.expandParent(cell, notebook);
  notebook.deselectAll();
  notebook.activeCellIndex = index;
  await drawCellsUpTo(notebook, index);
  // It rejects when a later scroll overtakes this one.
  await notebook.scrollToItem(index, 'smart').catch(() => undefined);
  await cell.ready;
  cell.inputHidden = false;
  return cell.editor;
}

/** Scrolls to a finding and selects its code. The focus stays where it is. */
export async function revealFinding(
  { widget }: Tracked,
  { cellId, start, end }: Pick<Finding, 'cellId' | 'start' | 'end'>
): Promise<void> {
  if (cellId === null) {
    return;
  }
  const editor =
    widget instanceof NotebookPanel
      ? await revealCell(widget.content, cellId)
      : (widget.content as FileEditor).editor;
  if (!editor) {
    return;
  }
  const source = editor.model.sharedModel.getSource();
  const [from, to] = [start, end].map(offset =>
    editor.getPositionAt(editorOffset(source, offset))
  );
  if (from && to) {
    editor.setSelection({ start: from, end: to });
    editor.revealSelection({ start: from, end: to });
  }
}
