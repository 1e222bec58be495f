import { Dialog, Notification, showDialog } from '@jupyterlab/apputils';
import { NotebookPanel } from '@jupyterlab/notebook';

import { outlineAt } from '../engine/outline';
import { engine } from '../lab/engine';
import { readNotebook } from '../lab/notebook';
import { trans } from '../lab/translation';
import {
  datasetCells,
  type Action,
  type Outline,
  type Target
} from '../snippets/datasets';
import { defaultOptions, warningsFor } from '../snippets/datasets/advice';
import { chooseFrame } from './dialogs/choose-frame';
import { chooseReadOptions } from './dialogs/read-options';
import { describeWarning } from './warnings';
import {
  currentLanguage,
  environmentOf,
  formFor,
  kernelOf,
  type Workbench
} from './workbench';

export interface Insertion {
  readonly id: string;
  readonly kind: Action['kind'];
  readonly withOptions: boolean;
  readonly pandas: boolean;
}

function indexBelowActive({ content }: NotebookPanel): number {
  return content.activeCellIndex + 1;
}

async function outlineOf(
  { settings }: Workbench,
  notebook: NotebookPanel | null
): Promise<Outline> {
  const source = notebook?.model
    ? readNotebook(notebook.model)
    : { cells: [], metadata: {} };
  return outlineAt(
    await engine.analyse(source, settings.options),
    notebook ? indexBelowActive(notebook) : 0
  );
}

/** Whether to go on. On a sparkmagic kernel the cell would run on the wrong side. */
async function offerMigration(
  workbench: Workbench,
  notebook: NotebookPanel
): Promise<boolean> {
  const { app } = workbench;
  const { family, displayName } = kernelOf(workbench, notebook);
  if (family !== 'sparkmagic') {
    return true;
  }
  const { button } = await showDialog({
    title: trans.__('Migrate this notebook first?'),
    body: trans.__(
      'It is still on the %1 kernel, where dataset cells do not run.',
      displayName
    ),
    buttons: [
      Dialog.cancelButton(),
      Dialog.createButton({
        label: trans.__('Insert Anyway'),
        accept: false,
        actions: ['insert']
      }),
      Dialog.okButton({ label: trans.__('Migrate First…') })
    ]
  });
  if (!button.accept) {
    return button.actions.includes('insert');
  }
  app.shell.activateById(notebook.id);
  await app.commands.execute('spark-migrate:migrate-notebook');
  return kernelOf(workbench, notebook).family !== 'sparkmagic';
}

async function chooseAction(
  workbench: Workbench,
  { kind, withOptions }: Insertion,
  target: Target,
  outline: Outline
): Promise<Action | null> {
  if (kind === 'write') {
    const frame = await chooseFrame(workbench, target, outline);
    return frame && { kind, frame };
  }
  if (withOptions) {
    const options = await chooseReadOptions(workbench, target, outline);
    return options && { kind: 'read', options };
  }
  const options = defaultOptions(target);
  // A query in pandas fetches ten rows; in Spark it reads as Explore does.
  if (kind === 'read' || target.form !== 'pandas') {
    for (const warning of warningsFor(target, options)) {
      Notification.warning(describeWarning(warning), {
        autoClose: false
      });
    }
  }
  return { kind, options };
}

async function newNotebook({
  app,
  settings
}: Workbench): Promise<NotebookPanel> {
  const notebook: unknown = await app.commands.execute('notebook:create-new', {
    kernelName: settings.options.kernels.python.name
  });
  if (!(notebook instanceof NotebookPanel)) {
    throw new Error(trans.__('A new notebook could not be made.'));
  }
  await notebook.context.ready;
  await notebook.revealed;
  return notebook;
}

/** Asks what there is to ask, then puts the cells below the active one. It runs nothing. */
export async function insertCells(
  workbench: Workbench,
  insertion: Insertion
): Promise<void> {
  const { app, model, notebooks } = workbench;
  const open = notebooks.currentWidget;
  const dataset = await model.client.dataset(model.place, insertion.id);
  await open?.context.ready;
  if (open && !(await offerMigration(workbench, open))) {
    return;
  }
  const language = currentLanguage(workbench);
  if (!dataset.access || !language) {
    throw new Error(
      dataset.problem ?? trans.__('Cells need Python, Scala or R.')
    );
  }
  const target: Target = {
    form: formFor(language, insertion.pandas),
    dataset: { ...dataset, access: dataset.access },
    environment: environmentOf(workbench)
  };
  const action = await chooseAction(
    workbench,
    insertion,
    target,
    await outlineOf(workbench, open)
  );
  if (!action) {
    return;
  }

  // Made only now, so that a cancelled dialog leaves no file behind.
  const notebook = open ?? (await newNotebook(workbench));
  // A collaborator may have typed while the dialog was open.
  const cells = datasetCells(
    target,
    action,
    await outlineOf(workbench, notebook)
  );
  const index = open ? indexBelowActive(notebook) : 0;
  notebook.model?.sharedModel.insertCells(
    index,
    cells.map(source => ({
      cell_type: 'code',
      source,
      metadata: { trusted: true }
    }))
  );
  app.shell.activateById(notebook.id);
  notebook.content.deselectAll();
  notebook.content.activeCellIndex = index;
  await notebook.content.scrollToItem(index);
}
