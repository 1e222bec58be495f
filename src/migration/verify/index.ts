import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import { NotebookActions, NotebookPanel } from '@jupyterlab/notebook';

import { trans } from '../../lab/translation';
import { CommandIDs, NO_ARGUMENTS } from '../commands';
import { IMigrationTracker, type MigrationTracker } from '../tracker';
import { Verification } from './verification';

export const verifyPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-spark-migrate:verify',
  description:
    'Runs a migrated notebook, and compares its results with the saved ones.',
  requires: [IMigrationTracker],
  optional: [ICommandPalette],
  autoStart: true,
  activate: (
    app,
    tracker: MigrationTracker,
    palette: ICommandPalette | null
  ) => {
    tracker.opened.connect((_, { model }) => {
      if (model.document.notebook) {
        new Verification(model, {
          sessions: app.serviceManager.sessions,
          settings: tracker.host.settings
        });
      }
    });
    NotebookActions.executed.connect((_, { notebook, cell }) => {
      if (notebook.parent instanceof NotebookPanel) {
        const model = tracker.trackedFor(notebook.parent)?.model;
        Verification.of(model)?.noteRun(cell.model.id);
      }
    });

    const current = (): Verification | undefined =>
      Verification.of(tracker.current?.model);
    const command = CommandIDs.verify;
    app.commands.addCommand(command, {
      label: trans.__('Verify Notebook…'),
      describedBy: NO_ARGUMENTS,
      isEnabled: () => current()?.canStart ?? false,
      execute: async () => {
        const verification = current();
        await verification?.model.refresh();
        await app.commands.execute(CommandIDs.showPanel);
        await verification?.start();
      }
    });
    palette?.addItem({ command, category: trans.__('Spark Migration') });
  }
};
