import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import {
  IDefaultFileBrowser,
  IFileBrowserFactory
} from '@jupyterlab/filebrowser';

import { trans } from '../../lab/translation';
import { CommandIDs } from '../commands';
import { migrateIcon } from '../icon';
import { IMigrationTracker, type MigrationTracker } from '../tracker';

export const folderPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-spark-migrate:folder',
  description:
    'Scans a folder for old Spark code, and fixes all of it at once.',
  requires: [IMigrationTracker],
  optional: [IFileBrowserFactory, IDefaultFileBrowser, ICommandPalette],
  autoStart: true,
  activate: (
    app,
    tracker: MigrationTracker,
    browsers: IFileBrowserFactory | null,
    defaultBrowser: IDefaultFileBrowser | null,
    palette: ICommandPalette | null
  ) => {
    const chosenFolder = (isSelected: boolean): string => {
      const browser = browsers?.tracker.currentWidget ?? defaultBrowser;
      const selected = isSelected ? [...(browser?.selectedItems() ?? [])] : [];
      return (
        selected.find(({ type }) => type === 'directory')?.path ??
        browser?.model.path ??
        ''
      );
    };

    const command = CommandIDs.scanFolder;
    app.commands.addCommand(command, {
      label: ({ selected }) =>
        selected
          ? trans.__('Scan for Migration')
          : trans.__('Scan Current Folder for Migration'),
      icon: migrateIcon.bindprops({ stylesheet: 'menuItem' }),
      describedBy: {
        args: {
          type: 'object',
          properties: {
            path: {
              type: 'string',
              description: "The folder; by default the file browser's."
            },
            selected: {
              type: 'boolean',
              description:
                'Whether to take the folder selected in the file browser.'
            }
          }
        }
      },
      execute: async ({ path, selected }) => {
        const folder =
          typeof path === 'string' ? path : chosenFolder(!!selected);
        const { openReport } = await import('./report-widget');
        openReport(folder, { app, tracker });
      }
    });
    palette?.addItem({ command, category: trans.__('Spark Migration') });
    app.contextMenu.addItem({
      command,
      args: { selected: true },
      selector: '.jp-DirListing-item[data-isdir="true"]',
      rank: 12
    });
    // For the empty space below the listing.
    app.contextMenu.addItem({
      command,
      selector:
        '.jp-DirListing-content:not(:has(.jp-mod-selected[data-isdir="true"]))',
      rank: 65
    });
  }
};
