import type { KernelSpec } from '@jupyterlab/services';
import { NotebookPanel } from '@jupyterlab/notebook';

import { readKernel } from '../engine/core/kernelspec';
import { readRecord } from '../engine/core/record';
import type { IMigrationSettings } from '../lab/settings';
import type { Actions } from './actions';
import type { Tracked } from './tracker';

export interface PromptHost {
  readonly settings: IMigrationSettings;
  readonly kernelSpecs: KernelSpec.IManager;
  readonly actions: Actions;
  showPanel(): void;
}

/** Puts the banner on a notebook that has just loaded, if it needs migrating. */
export async function promptToMigrate(
  { widget, model }: Tracked,
  { settings, kernelSpecs, actions, showPanel }: PromptHost
): Promise<void> {
  if (!(widget instanceof NotebookPanel) || !settings.showBanner) {
    return;
  }
  const { metadata, defaultKernelName } = widget.context.model;
  if (readRecord(metadata).prompt === false) {
    return;
  }
  // The banner takes the place of JupyterLab's question about a missing kernel.
  if (
    readKernel(metadata, settings.options).family === 'sparkmagic' &&
    !kernelSpecs.specs?.kernelspecs[defaultKernelName]
  ) {
    void model.kernel.holdBack();
  }

  await model.refresh();
  if (model.findings.length > 0) {
    const { Banner } = await import('./views/banner');
    if (!widget.isDisposed) {
      widget.contentHeader.addWidget(new Banner(model, actions, showPanel));
    }
  }
}
