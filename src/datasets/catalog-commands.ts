import { Clipboard } from '@jupyterlab/apputils';
import type { IFileBrowserFactory } from '@jupyterlab/filebrowser';
import {
  addIcon,
  copyIcon,
  ellipsesIcon,
  refreshIcon
} from '@jupyterlab/ui-components';

import { trans } from '../lab/translation';
import type { DatasetDetail } from './api';
import { datasetsIcon } from './icon';
import { CommandIDs } from './ids';
import { IMPORTABLE } from './importable';
import type { DatasetsPanel } from './panel';
import type { Workbench } from './workbench';

/** The commands that look at the catalog or add to it. */
export function addCatalogCommands(
  workbench: Workbench,
  panel: DatasetsPanel,
  browsers: IFileBrowserFactory | null
): void {
  const { app, model } = workbench;
  const { commands } = app;
  const reveal = async (dataset: DatasetDetail | null): Promise<void> => {
    if (dataset) {
      app.shell.activateById(panel.id);
      await model.reveal(dataset.id);
    }
  };

  commands.addCommand(CommandIDs.show, {
    label: trans.__('Datasets'),
    execute: () => app.shell.activateById(panel.id)
  });
  commands.addCommand(CommandIDs.refresh, {
    label: trans.__('Refresh Datasets'),
    caption: trans.__('Refresh Datasets'),
    icon: refreshIcon,
    execute: () => model.refresh()
  });
  commands.addCommand(CommandIDs.menu, {
    label: trans.__('Actions for the Selected Dataset'),
    caption: trans.__('Actions for the Selected Dataset'),
    icon: ellipsesIcon,
    isEnabled: () => Boolean(model.datasets.selected ?? model.schemas.selected),
    execute: () => panel.openMenu(app.contextMenu.menu)
  });
  model.datasets.stateChanged.connect(() =>
    commands.notifyCommandChanged(CommandIDs.menu)
  );

  for (const [id, label, list] of [
    [CommandIDs.copyId, trans.__('Copy Dataset ID'), model.datasets],
    [CommandIDs.copySchemaId, trans.__('Copy Schema ID'), model.schemas]
  ] as const) {
    commands.addCommand(id, {
      label,
      icon: copyIcon.bindprops({ stylesheet: 'menuItem' }),
      isEnabled: () => list.picked !== undefined,
      execute: () => list.picked && Clipboard.copyToSystem(list.picked.id)
    });
  }

  commands.addCommand(CommandIDs.create, {
    label: ({ fromSchema }) =>
      fromSchema
        ? trans.__('New Dataset with This Schema…')
        : trans.__('New Dataset…'),
    caption: trans.__('New Dataset in the Local Catalog'),
    describedBy: {
      args: { type: 'object', properties: { fromSchema: { type: 'boolean' } } }
    },
    icon: addIcon,
    isVisible: ({ fromSchema }) =>
      !fromSchema || model.place.source === 'local',
    execute: async ({ fromSchema }) => {
      const schema = fromSchema ? model.schemas.picked : undefined;
      const { createDataset } = await import('./dialogs/new-dataset');
      await reveal(await createDataset(model.client, schema));
    }
  });

  const selectedFile = (): string | undefined => {
    const [file, ...others] =
      browsers?.tracker.currentWidget?.selectedItems() ?? [];
    return file &&
      others.length === 0 &&
      (file.type === 'directory' || IMPORTABLE.test(file.path))
      ? file.path
      : undefined;
  };
  commands.addCommand(CommandIDs.importFile, {
    label: trans.__('Import as Dataset'),
    describedBy: {
      args: { type: 'object', properties: { path: { type: 'string' } } }
    },
    icon: datasetsIcon.bindprops({ stylesheet: 'menuItem' }),
    isEnabled: ({ path = selectedFile() }) => typeof path === 'string',
    isVisible: ({ isPalette }) => Boolean(isPalette ?? selectedFile()),
    execute: async ({ path = selectedFile() }) => {
      if (typeof path === 'string') {
        const { importDataset } = await import('./dialogs/import');
        const local = app.serviceManager.contents.localPath(path);
        await reveal(await importDataset(model.client, local));
      }
    }
  });
}
