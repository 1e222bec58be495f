import { Dialog, Notification, showDialog } from '@jupyterlab/apputils';
import type { KernelSpec } from '@jupyterlab/services';
import type { TranslationBundle } from '@jupyterlab/translation';

import { kernelsFor } from '../browser/kernels';
import type { Finding, Fix, Scan } from '../engine';
import { isEmptyFix } from '../engine/fixes/fix';
import { KERNEL_RULE } from '../engine/rules/old-kernel';
import { notifyingErrors } from './errors';
import type { MigrationModel } from './model';

/** What a user can do to a document, from the sidebar, the banner, a hover or the palette. */
export class Actions {
  constructor(
    readonly trans: TranslationBundle,
    private readonly _kernelSpecs: KernelSpec.IManager
  ) {}

  fix(model: MigrationModel, { key, rule }: Finding): Promise<void> {
    if (rule === KERNEL_RULE) {
      return this.switchKernel(model);
    }
    return this._change(model, this.trans.__('Fix'), scan =>
      scan.fix(this._find(scan.findings, key))
    );
  }

  fixAllSafe(model: MigrationModel): Promise<void> {
    return this._change(model, this.trans.__('Fix all safe'), scan =>
      scan.fixAll()
    );
  }

  ignore(model: MigrationModel, { key }: Finding): Promise<void> {
    return this._change(model, this.trans.__('Ignore'), scan =>
      scan.setIgnored(this._find(scan.findings, key), true)
    );
  }

  restore(model: MigrationModel, finding: Finding): Promise<void> {
    return this._change(model, this.trans.__('Restore'), scan =>
      scan.setIgnored(finding, false)
    );
  }

  neverPrompt(model: MigrationModel): Promise<void> {
    return this._change(model, this.trans.__('Never for this notebook'), scan =>
      scan.record({ prompt: false })
    );
  }

  migrate(model: MigrationModel): Promise<void> {
    return this._ask(model, 'migrate', this.trans.__('Migrate'));
  }

  switchKernel(model: MigrationModel): Promise<void> {
    return this._ask(model, 'switch', this.trans.__('Switch kernel'));
  }

  undo(model: MigrationModel): Promise<void> {
    return notifyingErrors(async () => {
      const { trans } = this;
      const { kernel, lastFix } = model;
      const changesKernel =
        lastFix?.previousKernel !== undefined &&
        lastFix.previousKernel !== kernel.name;
      if (changesKernel && kernel.hasRunCode) {
        const { button } = await showDialog({
          title: trans.__('Undo the Kernel Switch?'),
          body: trans.__('The kernel stops, and all variables will be lost.'),
          buttons: [
            Dialog.cancelButton(),
            Dialog.warnButton({ label: trans.__('Undo') })
          ]
        });
        if (!button.accept) {
          return;
        }
      }
      const replaced = await model.undo();
      if (replaced > 0) {
        Notification.warning(
          trans._n(
            '%1 cell was rewritten after the fix, and stays as it is.',
            '%1 cells were rewritten after the fix, and stay as they are.',
            replaced
          ),
          { autoClose: false }
        );
      }
    });
  }

  private _ask(
    model: MigrationModel,
    mode: 'migrate' | 'switch',
    label: string
  ): Promise<void> {
    return notifyingErrors(async () => {
      const { askToMigrate } = await import('./views/migrate-dialog');
      const scan = await model.refresh();
      if (!scan) {
        return;
      }
      const { language, analysis } = scan;
      const answer = await askToMigrate({
        mode,
        scan,
        kernels: language
          ? kernelsFor(language, this._kernelSpecs.specs, analysis.options)
          : [],
        liveKernel: model.kernel.name,
        trans: this.trans
      });
      if (!answer) {
        return;
      }
      await this._apply(model, answer.fix, label);
      if (answer.save) {
        await model.save();
      }
    });
  }

  private _change(
    model: MigrationModel,
    label: string,
    makeFix: (scan: Scan) => Fix
  ): Promise<void> {
    return notifyingErrors(async () => {
      const scan = await model.refresh();
      if (scan) {
        await this._apply(model, makeFix(scan), label);
      }
    });
  }

  private async _apply(
    model: MigrationModel,
    fix: Fix,
    label: string
  ): Promise<void> {
    if (!isEmptyFix(fix) && !(await model.apply(fix, label))) {
      throw new Error(this._changedMeanwhile);
    }
  }

  private _find(findings: readonly Finding[], key: string): Finding {
    const finding = findings.find(each => each.key === key);
    if (!finding) {
      throw new Error(this._changedMeanwhile);
    }
    return finding;
  }

  private get _changedMeanwhile(): string {
    return this.trans.__(
      'The code changed meanwhile, so nothing was done. Look again and retry.'
    );
  }
}
