import { Notification } from '@jupyterlab/apputils';
import type { Contents, KernelSpec } from '@jupyterlab/services';
import type { ISettingRegistry } from '@jupyterlab/settingregistry';
import { Token } from '@lumino/coreutils';
import { Debouncer } from '@lumino/polling';
import { Signal, type ISignal } from '@lumino/signaling';

import type { Kernel, Language, Options } from '../engine';
import { DEFAULT_OPTIONS } from '../engine/core/options';
import { kernelsFor } from './kernels';
import { SessionDefaults } from './session-defaults';
import { trans } from './translation';

/** What only the dataset catalog knows. */
export interface CatalogFacts {
  /** Row counts by dataset id. They add to those supplied earlier. */
  readonly datasetRows?: ReadonlyMap<string, number>;
  /** Whether this is Adobe's hosted JupyterLab, whose kernels have `%dataset` already. */
  readonly hosted?: boolean;
}

/** The settings that are also chosen outside the Settings Editor. */
export type Choices = Pick<
  Options,
  'master' | 'fromSpark' | 'toSpark' | 'pathMap' | 'plainPandas'
>;

const SAVE_PAUSE_MS = 300;

/** The user's settings, in the engine's terms. */
export interface IMigrationSettings {
  readonly options: Options;
  readonly showBanner: boolean;
  readonly showUnderlines: boolean;
  /** Why a setting has no effect. */
  readonly problem: string | undefined;
  readonly changed: ISignal<IMigrationSettings, void>;
  supply(facts: CatalogFacts): void;
  /** They hold at once, and are saved soon after. */
  choose(choices: Partial<Choices>): void;
}

export const IMigrationSettings = new Token<IMigrationSettings>(
  'jupyterlab-spark-migrate:IMigrationSettings',
  'The settings that shape fixes and inserted cells.'
);

/** The shape of schema/migration.json. */
interface Stored extends Choices {
  showBanner: boolean;
  showUnderlines: boolean;
  oldKernels: { name: string; language: Language }[];
  targetKernels: Partial<Record<Language, string>>;
  datasetMode: Options['datasetMode'];
  loadExtension: 'auto' | 'always' | 'never';
  scalaStyle: Options['scalaStyle'];
  ignoredRules: string[];
  sparkmagicConfig: string;
}

export class MigrationSettings implements IMigrationSettings {
  /** Without `_settings`, the defaults hold. */
  constructor(
    private readonly _settings: ISettingRegistry.ISettings | null,
    private readonly _kernelSpecs: KernelSpec.IManager,
    contents: Contents.IManager
  ) {
    this._sessionDefaults = new SessionDefaults(contents, () =>
      this._invalidate()
    );
    this._invalidate();
    _settings?.changed.connect(this._invalidate, this);
    _kernelSpecs.specsChanged.connect(this._invalidate, this);
  }

  get options(): Options {
    return (this._options ??= this._readOptions());
  }

  get showBanner(): boolean {
    return this._stored.showBanner ?? true;
  }

  get showUnderlines(): boolean {
    return this._stored.showUnderlines ?? true;
  }

  get problem(): string | undefined {
    return this._sessionDefaults.problem;
  }

  get changed(): ISignal<IMigrationSettings, void> {
    return this._changed;
  }

  supply({
    datasetRows = new Map(),
    hosted = this._hosted
  }: CatalogFacts): void {
    const news = [...datasetRows].filter(
      ([id, rows]) => this._datasetRows.get(id) !== rows
    );
    if (news.length > 0 || hosted !== this._hosted) {
      this._datasetRows = new Map([...this._datasetRows, ...news]);
      this._hosted = hosted;
      this._invalidate();
    }
  }

  choose(choices: Partial<Choices>): void {
    this._unsaved = { ...this._unsaved, ...choices };
    this._invalidate();
    this._saver.invoke().catch(() => undefined);
  }

  private get _stored(): Partial<Stored> {
    return { ...this._settings?.composite, ...this._unsaved };
  }

  private async _save(): Promise<void> {
    while (this._settings && Object.keys(this._unsaved).length > 0) {
      const saving = this._unsaved;
      try {
        for (const [key, value] of Object.entries(saving)) {
          await this._settings.set(key, value);
        }
      } catch (error) {
        Notification.error(
          trans.__(
            'Your choice holds until this page is reloaded, but it could not be saved in the settings: %1',
            `${error}`
          ),
          { autoClose: false }
        );
        return;
      }
      if (this._unsaved === saving) {
        this._unsaved = {};
      }
    }
  }

  private _readOptions(): Options {
    const {
      oldKernels = [],
      targetKernels = {},
      master = DEFAULT_OPTIONS.master,
      fromSpark = DEFAULT_OPTIONS.fromSpark,
      toSpark = DEFAULT_OPTIONS.toSpark,
      pathMap = DEFAULT_OPTIONS.pathMap,
      plainPandas = DEFAULT_OPTIONS.plainPandas,
      datasetMode = DEFAULT_OPTIONS.datasetMode,
      loadExtension = 'auto',
      scalaStyle = DEFAULT_OPTIONS.scalaStyle,
      ignoredRules = []
    } = this._stored;
    const options: Options = {
      ...DEFAULT_OPTIONS,
      oldKernels: Object.fromEntries(
        oldKernels.map(({ name, language }) => [name, language])
      ),
      master: master.trim(),
      fromSpark,
      toSpark,
      pathMap,
      plainPandas,
      sessionConfigs: this._sessionDefaults.values,
      datasetMode,
      datasetRows: this._datasetRows,
      loadExtension:
        loadExtension === 'auto' ? !this._hosted : loadExtension === 'always',
      scalaStyle,
      ignore: ignoredRules
    };
    const target = (language: Language): Kernel => {
      const installed = kernelsFor(language, this._kernelSpecs.specs, options);
      return (
        installed.find(({ name }) => name === targetKernels[language]) ??
        installed[0] ??
        DEFAULT_OPTIONS.kernels[language]
      );
    };
    return {
      ...options,
      kernels: {
        python: target('python'),
        scala: target('scala'),
        r: target('r')
      }
    };
  }

  private _invalidate(): void {
    void this._sessionDefaults.follow(this._stored.sparkmagicConfig ?? '');
    this._options = undefined;
    this._changed.emit();
  }

  private readonly _sessionDefaults: SessionDefaults;
  private _options?: Options;
  private _unsaved: Partial<Choices> = {};
  private readonly _saver = new Debouncer(() => this._save(), SAVE_PAUSE_MS);
  private _datasetRows: ReadonlyMap<string, number> = new Map();
  private _hosted = /\.adobe\.(com|io|net)$/.test(location.hostname);
  private readonly _changed = new Signal<IMigrationSettings, void>(this);
}
