import { Dialog, Notification, showDialog } from '@jupyterlab/apputils';
import type { KernelSpec } from '@jupyterlab/services';

import type { Finding, Fix, Scan } from '../engine';
import { isEmptyFix } from '../engine/core/fix';
import { kernelsFor } from '../lab/kernels';
import { trans } from '../lab/translation';
import { isKernelFinding } from './availability';
import { notifyingErrors } from './errors';
import type { MigrationModel } from './model';
import type { Answer, Question } from './views/migrate-dialog';
import { describeWaiting } from './wording';

/** What a user can do to a document, from the sidebar, the banner, a hover or the palette. */
export class Actions {
  constructor(private readonly _kernelSpecs: KernelSpec.IManager) {}

  fix(model: MigrationModel, finding: Finding): Promise<void> {
    if (isKernelFinding(finding)) {
      return this.switchKernel(model);
    }
    return this._change(model, trans.__('Fix'), scan =>
      scan.fix(this._find(scan, finding))
    );
  }

  fixAllSafe(model: MigrationModel): Promise<void> {
    return this._change(model, trans.__('Fix all safe'), scan => scan.fixAll());
  }

  ignore(model: MigrationModel, finding: Finding): Promise<void> {
    return this._change(model, trans.__('Ignore'), scan =>
      scan.setIgnored(this._find(scan, finding), true)
    );
  }

  restore(model: MigrationModel, finding: Finding): Promise<void> {
    return this._change(model, trans.__('Restore'), scan =>
      scan.setIgnored(finding, false)
    );
  }

  neverPrompt(model: MigrationModel): Promise<void> {
    return this._change(model, trans.__('Never for this notebook'), scan =>
      scan.record({ prompt: false })
    );
  }

  migrate(model: MigrationModel): Promise<void> {
    return this._ask(model, 'migrate', trans.__('Migrate'));
  }

  switchKernel(model: MigrationModel): Promise<void> {
    return this._ask(model, 'switch', trans.__('Switch kernel'));
  }

  undo(model: MigrationModel): Promise<void> {
    return notifyingErrors(async () => {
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
    mode: Question['mode'],
    label: string
  ): Promise<void> {
    return notifyingErrors(async () => {
      // A second click, while the first loads the dialog, must not queue another.
      if (this._isAsking) {
        return;
      }
      this._isAsking = true;
      const answer = await this._answer(model, mode).finally(() => {
        this._isAsking = false;
      });
      if (answer) {
        await this._apply(model, answer.fix, label);
        if (answer.save) {
          // JupyterLab itself tells the user why a save failed.
          await model.save().catch(() => undefined);
        }
      }
    });
  }

  private async _answer(
    model: MigrationModel,
    mode: Question['mode']
  ): Promise<Answer | null> {
    const { askToMigrate } = await import('./views/migrate-dialog');
    const scan = await model.refresh();
    if (!scan) {
      return null;
    }
    const { language, analysis } = scan;
    return askToMigrate({
      mode,
      scan,
      kernels: language
        ? kernelsFor(language, this._kernelSpecs.specs, analysis.options)
        : [],
      liveKernel: model.kernel.name,
      settings: model.settings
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
    model.waiting = describeWaiting(fix);
    if (fix.files.length > 0) {
      const { REGISTER_STEP } = await import('../engine');
      Notification.info(REGISTER_STEP, { autoClose: false });
    }
  }

  /** `seen` as it is in a later scan. Typing under a magic line changes its key. */
  private _find({ findings }: Scan, seen: Finding): Finding {
    const alike = findings.filter(
      ({ rule, cellId, code, level }) =>
        rule === seen.rule &&
        cellId === seen.cellId &&
        code === seen.code &&
        level === seen.level
    );
    const finding =
      alike.length === 1 ? alike[0] : alike.find(({ key }) => key === seen.key);
    if (!finding) {
      throw new Error(this._changedMeanwhile);
    }
    return finding;
  }

  private get _changedMeanwhile(): string {
    return trans.__(
      'The code changed meanwhile, so nothing was done. Look again and retry.'
    );
  }

  private _isAsking = false;
}
