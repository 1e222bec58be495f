import type { KernelSpec } from '@jupyterlab/services';
import type { ISettingRegistry } from '@jupyterlab/settingregistry';
import { Token } from '@lumino/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';

import type { Kernel, Language, Options } from '../engine';
import { DEFAULT_OPTIONS } from '../engine/core/options';
import { kernelsFor } from './kernels';

/** What only the dataset catalog knows. */
export interface CatalogFacts {
  /** Row counts by dataset id. They add to those supplied earlier. */
  readonly datasetRows?: ReadonlyMap<string, number>;
  /** Whether this is Adobe's hosted JupyterLab, whose kernels have `%dataset` already. */
  readonly hosted?: boolean;
}

/** The user's settings, in the engine's terms. */
export interface IMigrationSettings {
  readonly options: Options;
  readonly showBanner: boolean;
  readonly showUnderlines: boolean;
  readonly changed: ISignal<IMigrationSettings, void>;
  supply(facts: CatalogFacts): void;
}

export const IMigrationSettings = new Token<IMigrationSettings>(
  'jupyterlab-spark-migrate:IMigrationSettings',
  'The settings that shape fixes and inserted cells.'
);

/** The shape of schema/migration.json. */
interface Stored {
  showBanner: boolean;
  showUnderlines: boolean;
  oldKernels: { name: string; language: Language }[];
  targetKernels: Partial<Record<Language, string>>;
  master: string;
  datasetMode: Options['datasetMode'];
  loadExtension: 'auto' | 'always' | 'never';
  scalaStyle: Options['scalaStyle'];
  ignoredRules: string[];
}

export class MigrationSettings implements IMigrationSettings {
  /** Without `_settings`, the defaults hold. */
  constructor(
    private readonly _settings: ISettingRegistry.ISettings | null,
    private readonly _kernelSpecs: KernelSpec.IManager
  ) {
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

  private get _stored(): Partial<Stored> {
    return (this._settings?.composite ?? {}) as Partial<Stored>;
  }

  private _readOptions(): Options {
    const {
      oldKernels = [],
      targetKernels = {},
      master = DEFAULT_OPTIONS.master,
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
    this._options = undefined;
    this._changed.emit();
  }

  private _options?: Options;
  private _datasetRows: ReadonlyMap<string, number> = new Map();
  private _hosted = /\.adobe\.(com|io|net)$/.test(location.hostname);
  private readonly _changed = new Signal<IMigrationSettings, void>(this);
}
