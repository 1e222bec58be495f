import type { ICommandPalette } from '@jupyterlab/apputils';
import type { CommandRegistry } from '@lumino/commands';

import { trans } from '../lab/translation';
import type { Actions } from './actions';
import {
  canFixAllSafe,
  canMigrate,
  canSwitchKernel,
  canUndo
} from './availability';
import type { MigrationModel } from './model';
import type { MigrationTracker } from './tracker';

export const CommandIDs = {
  showPanel: 'spark-migrate:show-panel',
  fixAllSafe: 'spark-migrate:fix-all-safe',
  migrateNotebook: 'spark-migrate:migrate-notebook',
  switchKernel: 'spark-migrate:switch-kernel',
  undo: 'spark-migrate:undo',
  verify: 'spark-migrate:verify',
  scanFolder: 'spark-migrate:scan-folder'
} as const;

export const NO_ARGUMENTS = { args: { type: 'object', properties: {} } };

interface DocumentCommand {
  readonly label: string;
  readonly isEnabled: (model: MigrationModel) => boolean;
  readonly execute: (model: MigrationModel) => Promise<void>;
}

/** Adds the commands that act on the current document. */
export function addDocumentCommands(
  commands: CommandRegistry,
  tracker: MigrationTracker,
  actions: Actions,
  palette: ICommandPalette | null
): void {
  const definitions: Record<string, DocumentCommand> = {
    [CommandIDs.migrateNotebook]: {
      label: trans.__('Migrate Notebook…'),
      isEnabled: canMigrate,
      execute: model => actions.migrate(model)
    },
    [CommandIDs.fixAllSafe]: {
      label: trans.__('Fix All Safe Findings'),
      isEnabled: canFixAllSafe,
      execute: async model => {
        await actions.fixAllSafe(model);
        if (model.waiting) {
          await commands.execute(CommandIDs.showPanel);
        }
      }
    },
    [CommandIDs.switchKernel]: {
      label: trans.__('Switch from the Old Kernel…'),
      isEnabled: canSwitchKernel,
      execute: model => actions.switchKernel(model)
    },
    [CommandIDs.undo]: {
      label: trans.__('Undo Last Fix'),
      isEnabled: canUndo,
      execute: model => actions.undo(model)
    }
  };

  for (const [command, definition] of Object.entries(definitions)) {
    commands.addCommand(command, {
      label: definition.label,
      describedBy: NO_ARGUMENTS,
      isEnabled: () =>
        tracker.current !== null && definition.isEnabled(tracker.current.model),
      execute: async () => {
        const model = tracker.current?.model;
        await model?.refresh();
        if (model && definition.isEnabled(model)) {
          await definition.execute(model);
        }
      }
    });
    palette?.addItem({ command, category: trans.__('Spark Migration') });
  }
}
