import {
  ILayoutRestorer,
  type JupyterFrontEndPlugin
} from '@jupyterlab/application';
import { ICommandPalette, Notification } from '@jupyterlab/apputils';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry
} from '@jupyterlab/codemirror';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { INotebookTracker } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { ITranslator } from '@jupyterlab/translation';

import { highlightWith } from '../lab/highlight';
import { IMigrationSettings, MigrationSettings } from '../lab/settings';
import { loadTranslations, trans } from '../lab/translation';
import { Actions } from './actions';
import { addDocumentCommands, CommandIDs, NO_ARGUMENTS } from './commands';
import { Files } from './document/files';
import { Underlines } from './editor/underlines';
import { trackView } from './editor/views';
import { folderPlugin } from './folder';
import { migrateIcon } from './icon';
import { promptToMigrate } from './prompt';
import { Sidebar } from './sidebar';
import { LinkedNotebooks } from './linked-notebooks';
import { SourceFiles } from './source-files';
import { IMigrationTracker, MigrationTracker } from './tracker';
import { verifyPlugin } from './verify';

const SETTINGS_ID = 'jupyterlab-spark-migrate:migration';

const settingsPlugin: JupyterFrontEndPlugin<IMigrationSettings> = {
  id: SETTINGS_ID,
  description: 'Provides the settings that shape fixes and inserted cells.',
  provides: IMigrationSettings,
  optional: [ISettingRegistry, ITranslator],
  autoStart: true,
  activate: async (
    app,
    registry: ISettingRegistry | null,
    translator: ITranslator | null
  ) => {
    // Every other plugin waits for this one.
    loadTranslations(translator);
    const stored = await registry?.load(SETTINGS_ID).catch(error => {
      console.error(
        'The migration settings did not load; the defaults hold.',
        error
      );
      return null;
    });
    return new MigrationSettings(
      stored ?? null,
      app.serviceManager.kernelspecs,
      app.serviceManager.contents
    );
  }
};

const trackerPlugin: JupyterFrontEndPlugin<MigrationTracker> = {
  id: 'jupyterlab-spark-migrate:tracker',
  description: 'Scans open notebooks and source files for old Spark code.',
  provides: IMigrationTracker,
  requires: [IMigrationSettings, IEditorExtensionRegistry],
  optional: [INotebookTracker, IEditorTracker, IEditorLanguageRegistry],
  autoStart: true,
  activate: (
    app,
    settings: IMigrationSettings,
    extensions: IEditorExtensionRegistry,
    notebooks: INotebookTracker | null,
    editors: IEditorTracker | null,
    languages: IEditorLanguageRegistry | null
  ) => {
    highlightWith(languages);
    extensions.addExtension({
      name: 'spark-migrate:views',
      factory: ({ model }) =>
        EditorExtensionRegistry.createImmutableExtension(
          trackView(model.sharedModel)
        )
    });
    const files = new Files(app.serviceManager.contents);
    const tracker = new MigrationTracker(app.shell, {
      settings,
      files,
      links: new LinkedNotebooks(files),
      sourceFiles: new SourceFiles(files)
    });
    for (const widgets of [notebooks, editors]) {
      if (widgets) {
        tracker.follow(widgets);
      }
    }
    return tracker;
  }
};

const panelPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-spark-migrate:panel',
  description:
    'Adds the Migrate Notebook sidebar, its banner and its commands.',
  requires: [IMigrationTracker],
  optional: [ICommandPalette, ILayoutRestorer],
  autoStart: true,
  activate: (
    app,
    tracker: MigrationTracker,
    palette: ICommandPalette | null,
    restorer: ILayoutRestorer | null
  ) => {
    const kernelSpecs = app.serviceManager.kernelspecs;
    const actions = new Actions(kernelSpecs);
    const sidebar = new Sidebar(tracker, actions);
    app.shell.add(sidebar, 'right', { rank: 300 });
    restorer?.add(sidebar, sidebar.id);

    const showPanel = (): void => app.shell.activateById(sidebar.id);
    app.commands.addCommand(CommandIDs.showPanel, {
      label: trans.__('Show Migration Findings'),
      icon: migrateIcon,
      describedBy: NO_ARGUMENTS,
      execute: showPanel
    });
    palette?.addItem({
      command: CommandIDs.showPanel,
      category: trans.__('Spark Migration')
    });
    addDocumentCommands(app.commands, tracker, actions, palette);

    const { settings } = tracker.host;
    const told = new Set<string>();
    tracker.opened.connect((_, tracked) => {
      void promptToMigrate(tracked, {
        settings,
        kernelSpecs,
        actions,
        showPanel
      });
      // An open sidebar shows the problem itself.
      tracked.model.changed.connect(({ problems }) => {
        for (const problem of problems.filter(each => !told.has(each))) {
          told.add(problem);
          if (!sidebar.isVisible) {
            Notification.error(trans.__('Spark migration: %1', problem), {
              autoClose: false
            });
          }
        }
      });
    });
  }
};

const underlinesPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-spark-migrate:underlines',
  description: 'Underlines old Spark code in editors, with its fix on hover.',
  requires: [IMigrationTracker, IEditorExtensionRegistry],
  autoStart: true,
  activate: (
    app,
    tracker: MigrationTracker,
    extensions: IEditorExtensionRegistry
  ) => {
    const underlines = new Underlines(
      new Actions(app.serviceManager.kernelspecs)
    );
    extensions.addExtension({
      name: 'spark-migrate:underlines',
      factory: ({ model }) =>
        EditorExtensionRegistry.createImmutableExtension(
          underlines.extension(model.sharedModel)
        )
    });
    tracker.opened.connect((_, { model }) => {
      model.changed.connect(() =>
        underlines.update(model, tracker.host.settings.showUnderlines)
      );
    });
  }
};

export const plugins: JupyterFrontEndPlugin<unknown>[] = [
  settingsPlugin,
  trackerPlugin,
  panelPlugin,
  underlinesPlugin,
  folderPlugin,
  verifyPlugin
];
