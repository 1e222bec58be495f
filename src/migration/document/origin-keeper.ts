import type { Scan, SourceDocument } from '../../engine';
import { readKernel } from '../../engine/core/kernelspec';
import { METADATA_KEY, readRecord } from '../../engine/core/record';
import type { IMigrationSettings } from '../../lab/settings';
import { scanInSlices } from '../scanner';
import type { LiveKernel } from './live-kernel';
import { changeMetadata } from './metadata';
import type { OpenDocument } from './open-document';

type Metadata = SourceDocument['metadata'];

/**
 * When another kernel starts, JupyterLab overwrites the metadata, and with it the
 * evidence for most findings. This records the old kernel then, and no sooner.
 */
export class OriginKeeper {
  constructor(
    private readonly _document: OpenDocument,
    private readonly _kernel: LiveKernel,
    private readonly _settings: IMigrationSettings
  ) {
    this.reset();
  }

  /** Starts from the metadata as it is now. Our own fixes keep their own record. */
  reset(): void {
    const metadata = this._document.notebook?.getMetadata() ?? {};
    const { family, python2 } = readKernel(metadata, this._settings.options);
    this._old = family === 'sparkmagic' || python2 ? metadata : undefined;
  }

  /** Call it before each scan. */
  async keep(previous: Scan | null): Promise<void> {
    const { notebook, context } = this._document;
    const old = this._old;
    this.reset();
    if (!notebook || !old) {
      return;
    }
    if (this._old) {
      // JupyterLab replaces the name first and the language later.
      this._old = old;
      return;
    }
    // Where the live kernel is another, a collaborator or the file brought the change.
    if (this._kernel.name !== context.model.defaultKernelName) {
      return;
    }

    const { options } = this._settings;
    const { cells, metadata } = this._document.read();
    const scan = await scanInSlices(
      { cells, metadata: old },
      options,
      previous
    );
    if (!scan?.origin || readRecord(metadata).origin || context.isDisposed) {
      return;
    }
    if (
      [...scan.findings, ...scan.ignored].some(
        ({ cellId }) => cellId !== null
      ) ||
      scan.language !== readKernel(metadata, options).language
    ) {
      changeMetadata(notebook, {}, { [METADATA_KEY]: { origin: scan.origin } });
    }
  }

  private _old?: Metadata;
}
