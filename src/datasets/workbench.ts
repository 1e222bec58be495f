import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import type { INotebookTracker, NotebookPanel } from '@jupyterlab/notebook';

import type { Language } from '../engine';
import { readKernel, type KernelFacts } from '../engine/core/kernelspec';
import type { IMigrationSettings } from '../lab/settings';
import type { Environment, Form } from '../snippets/datasets';
import type { CatalogModel } from './model';

/** The parts of JupyterLab that the commands work with. */
export interface Workbench {
  readonly app: JupyterFrontEnd;
  readonly model: CatalogModel;
  readonly notebooks: INotebookTracker;
  readonly settings: IMigrationSettings;
  readonly languages: IEditorLanguageRegistry | null;
}

export function kernelOf(
  { settings }: Workbench,
  notebook: NotebookPanel
): KernelFacts {
  return readKernel(notebook.model?.metadata ?? {}, settings.options);
}

/** The language of the cell to insert. With no notebook open, a Python one will be made. */
export function currentLanguage(workbench: Workbench): Language | null {
  const notebook = workbench.notebooks.currentWidget;
  return notebook ? kernelOf(workbench, notebook).language : 'python';
}

export function formFor(language: Language, pandas: boolean): Form {
  return language !== 'python' ? language : pandas ? 'pandas' : 'pyspark';
}

export function environmentOf({ model, settings }: Workbench): Environment {
  const { master, datasetMode, loadExtension, scalaStyle } = settings.options;
  const adobe = model.server?.sources.find(({ id }) => id === 'adobe');
  return {
    hosted: model.server?.hosted ?? false,
    defaultSandbox: adobe && !adobe.problem ? adobe.sandbox : null,
    master,
    datasetMode,
    loadExtension,
    scalaStyle
  };
}
