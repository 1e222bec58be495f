import {
  ILayoutRestorer,
  type JupyterFrontEnd,
  type JupyterFrontEndPlugin
} from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { IFileBrowserFactory } from '@jupyterlab/filebrowser';
import { INotebookTracker, NotebookActions } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { IStateDB } from '@jupyterlab/statedb';
import { ITranslator } from '@jupyterlab/translation';

import { IMigrationSettings } from '../lab/settings';
import { trans } from '../lab/translation';
import { CatalogClient, type Place } from './api';
import { addCatalogCommands } from './catalog-commands';
import { addCellCommands } from './cell-commands';
import { CommandIDs } from './ids';
import { CatalogModel } from './model';
import { DatasetsPanel } from './panel';
import { currentLanguage, type Workbench } from './workbench';

const PLUGIN_ID = 'jupyterlab-spark-migrate:datasets';

/** Every cell that we insert to write has one of these words. */
const MAY_WRITE = /write|to_parquet|save/i;

function fillPalette(palette: ICommandPalette, category: string): void {
  const { show, refresh, copyId, create, importFile } = CommandIDs;
  const { explore, write, query, readWithOptions } = CommandIDs;
  for (const command of [show, refresh, copyId, create, importFile]) {
    palette.addItem({ command, category, args: { isPalette: true } });
  }
  for (const command of [explore, write, query, readWithOptions]) {
    for (const pandas of [false, true]) {
      palette.addItem({ command, category, args: { isPalette: true, pandas } });
    }
  }
}

/** Lets fixes choose a mode from the row counts, and leave out `%load_ext` where Adobe hosts us. */
function supplyFacts({ model, settings }: Workbench): void {
  model.stateChanged.connect(() =>
    settings.supply({ hosted: model.server?.hosted })
  );
  let supplied = model.datasets.items;
  model.datasets.stateChanged.connect(() => {
    if (supplied !== model.datasets.items) {
      supplied = model.datasets.items;
      const counts = supplied.flatMap(({ id, rows }) =>
        rows === null ? [] : [[id, rows] as const]
      );
      settings.supply({ datasetRows: new Map(counts) });
    }
  });
}

async function rememberPlace(
  model: CatalogModel,
  state: IStateDB
): Promise<void> {
  const key = `${PLUGIN_ID}:place`;
  let saved = ((await state.fetch(key)) ?? null) as Place | null;
  if (saved && !model.chosen) {
    void model.choose(saved);
  }
  model.stateChanged.connect(() => {
    if (model.chosen !== saved) {
      saved = model.chosen;
      void state.save(key, { ...saved });
    }
  });
}

async function followSettings(
  model: CatalogModel,
  registry: ISettingRegistry
): Promise<void> {
  const settings = await registry.load(PLUGIN_ID);
  const apply = (): void => {
    model.previewRows = settings.composite.previewRows as number;
  };
  settings.changed.connect(apply);
  apply();
}

function activate(
  app: JupyterFrontEnd,
  notebooks: INotebookTracker,
  settings: IMigrationSettings,
  translator: ITranslator | null,
  palette: ICommandPalette | null,
  browsers: IFileBrowserFactory | null,
  languages: IEditorLanguageRegistry | null,
  restorer: ILayoutRestorer | null,
  registry: ISettingRegistry | null,
  state: IStateDB | null
): void {
  const model = new CatalogModel(
    new CatalogClient(app.serviceManager.serverSettings)
  );
  const workbench = { app, model, notebooks, settings, languages };
  const panel = new DatasetsPanel(model, app.commands, translator);

  addCellCommands(workbench);
  addCatalogCommands(workbench, panel, browsers);
  supplyFacts(workbench);
  app.shell.add(panel, 'left', { rank: 250, type: 'Datasets' });
  restorer?.add(panel, panel.id);

  // A submenu cannot hide itself, so the pandas one is picked by this attribute.
  panel.node.addEventListener('contextmenu', () => {
    panel.node.dataset.language = currentLanguage(workbench) ?? '';
  });
  NotebookActions.executed.connect((_, { cell }) => {
    if (MAY_WRITE.test(cell.model.sharedModel.getSource())) {
      panel.invalidate();
    }
  });

  if (palette) {
    fillPalette(palette, trans.__('Datasets'));
  }
  if (registry) {
    void followSettings(model, registry);
  }
  if (state) {
    void rememberPlace(model, state);
  }
  void app.restored.then(() => model.connect());
}

const plugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Adds the Datasets sidebar, and the cells that it inserts.',
  requires: [INotebookTracker, IMigrationSettings],
  optional: [
    ITranslator,
    ICommandPalette,
    IFileBrowserFactory,
    IEditorLanguageRegistry,
    ILayoutRestorer,
    ISettingRegistry,
    IStateDB
  ],
  autoStart: true,
  activate
};

export const plugins: JupyterFrontEndPlugin<unknown>[] = [plugin];
