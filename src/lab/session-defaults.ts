import type { Contents } from '@jupyterlab/services';

import { readSessionConfigs } from '../engine/core/session-configs';
import { trans } from './translation';

/** The `session_configs` of the sparkmagic `config.json` that a setting names. Nothing else of the file is kept. */
export class SessionDefaults {
  values: Record<string, unknown> = {};
  problem?: string;

  constructor(
    private readonly _contents: Contents.IManager,
    private readonly _onChanged: () => void
  ) {
    _contents.fileChanged.connect((_, { newValue }) => {
      if (newValue?.path === this._path) {
        void this._read();
      }
    });
  }

  async follow(path: string): Promise<void> {
    if (path.trim() !== this._path) {
      this._path = path.trim();
      await this._read();
    }
  }

  private async _read(): Promise<void> {
    const path = this._path;
    let values = {};
    let problem;
    try {
      if (path) {
        const { content } = await this._contents.get(path, {
          type: 'file',
          format: 'text',
          content: true
        });
        values = readSessionConfigs(content);
      }
    } catch (error) {
      problem = trans.__(
        "The default Spark settings in `%1` are not used. Name a copy of sparkmagic's file that the file browser shows. The cause: %2",
        path,
        (error as Error).message
      );
    }
    if (path === this._path) {
      this.values = values;
      this.problem = problem;
      this._onChanged();
    }
  }

  private _path = '';
}
