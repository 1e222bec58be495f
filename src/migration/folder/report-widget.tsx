import type { JupyterFrontEnd } from '@jupyterlab/application';
import { MainAreaWidget, Notification } from '@jupyterlab/apputils';
import { PathExt } from '@jupyterlab/coreutils';
import { DocumentWidget } from '@jupyterlab/docregistry';
import { ReactWidget } from '@jupyterlab/ui-components';
import React from 'react';

import { REGISTER_STEP, type Finding, type Need } from '../../engine';
import { trans } from '../../lab/translation';
import { CommandIDs } from '../commands';
import { notifyingErrors } from '../errors';
import { migrateIcon } from '../icon';
import { revealFinding } from '../reveal';
import type { MigrationTracker } from '../tracker';
import { askToFixFolder, previewFixes } from './fix-dialog';
import { FolderModel } from './folder-model';
import { reportAsMarkdown } from './markdown';
import { Report } from './report';

export interface ReportHost {
  readonly app: JupyterFrontEnd;
  readonly tracker: MigrationTracker;
}

class ReportWidget extends ReactWidget {
  constructor(
    private readonly _model: FolderModel,
    private readonly _host: ReportHost
  ) {
    super();
    this.addClass('jp-SparkMigrate-report');
    _model.changed.connect(this.update, this);
  }

  override dispose(): void {
    this._model.dispose();
    super.dispose();
  }

  protected override render(): React.ReactElement {
    return (
      <Report
        model={this._model}
        onOpen={(path, finding) =>
          notifyingErrors(() => this._open(path, finding))
        }
        onFix={() => notifyingErrors(() => this._fixAllSafe())}
        onSave={() => notifyingErrors(() => this._saveAsMarkdown())}
      />
    );
  }

  private async _open(path: string, wanted?: Finding | Need): Promise<void> {
    const { app, tracker } = this._host;
    const widget = await app.commands.execute('docmanager:open', { path });
    if (!wanted || !(widget instanceof DocumentWidget)) {
      return;
    }
    await widget.revealed;
    const tracked = tracker.trackedFor(widget);
    await tracked?.model.refresh();
    await app.commands.execute(CommandIDs.showPanel);
    if (!('key' in wanted)) {
      // Opening a file may give its cells new ids.
      const cellId = tracked?.model.source?.cells[wanted.cellIndex]?.id ?? null;
      return tracked && revealFinding(tracked, { ...wanted, cellId });
    }
    const finding = tracked?.model.findings.find(
      ({ key }) => key === wanted.key
    );
    if (tracked && finding) {
      tracked.model.selectedKey = finding.key;
      await revealFinding(tracked, finding);
    }
  }

  private async _fixAllSafe(): Promise<void> {
    const { app } = this._host;
    const { folder, results, options } = this._model;
    const kernels = Object.keys(
      app.serviceManager.kernelspecs.specs?.kernelspecs ?? {}
    );
    const previews = await previewFixes(results, { options, kernels });
    if (previews.length === 0) {
      Notification.info(
        trans.__(
          'Only kernel switches are left, to kernels that are not installed.'
        ),
        { autoClose: 5000 }
      );
      return;
    }
    const answer = await askToFixFolder(folder, previews);
    if (!answer) {
      return;
    }
    const { switchKernels } = answer;
    const chosen = previews.filter(
      ({ changes, kernel, problem }) =>
        changes.length > 0 || (switchKernels && kernel) || problem
    );
    await this._model.fix(
      chosen.map(({ result }) => result),
      {
        label: trans.__('Fix all safe'),
        options,
        kernels: switchKernels ? kernels : []
      }
    );
    if (chosen.some(({ createsFiles }) => createsFiles)) {
      Notification.info(REGISTER_STEP, { autoClose: false });
    }
  }

  private async _saveAsMarkdown(): Promise<void> {
    const { app, tracker } = this._host;
    const { files } = tracker.host;
    const pathOf = (name: string): string =>
      files.contents.resolvePath(this._model.folder, `${name}.md`);
    let path = pathOf('migration-report');
    for (let copy = 2; await files.exists(path); copy++) {
      path = pathOf(`migration-report-${copy}`);
    }
    await files.write(path, reportAsMarkdown(this._model));
    Notification.success(trans.__('Saved %1', path), {
      autoClose: 8000,
      actions: [
        {
          label: trans.__('Open'),
          callback: () => void app.commands.execute('docmanager:open', { path })
        }
      ]
    });
  }
}

/** Opens a tab with the report on `folder`, and starts the scan. */
export function openReport(folder: string, host: ReportHost): void {
  const { app, tracker } = host;
  const model = new FolderModel(folder, tracker);
  const widget = new MainAreaWidget({ content: new ReportWidget(model, host) });
  widget.title.label = trans.__(
    'Migration: %1',
    PathExt.basename(folder) || '/'
  );
  widget.title.icon = migrateIcon;
  app.shell.add(widget, 'main');
  app.shell.activateById(widget.id);
  void model.scan();
}
