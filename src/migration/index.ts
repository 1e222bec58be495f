import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ISettingRegistry } from '@jupyterlab/settingregistry';

import { IMigrationSettings, MigrationSettings } from '../browser/settings';

const SETTINGS_ID = 'jupyterlab-spark-migrate:migration';

const settingsPlugin: JupyterFrontEndPlugin<IMigrationSettings> = {
  id: SETTINGS_ID,
  description: 'Provides the settings that shape fixes and inserted cells.',
  provides: IMigrationSettings,
  optional: [ISettingRegistry],
  autoStart: true,
  activate: async (app, registry: ISettingRegistry | null) =>
    new MigrationSettings(
      (await registry?.load(SETTINGS_ID)) ?? null,
      app.serviceManager.kernelspecs
    )
};

export const plugins: JupyterFrontEndPlugin<unknown>[] = [settingsPlugin];
