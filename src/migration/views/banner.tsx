import { ReactWidget } from '@jupyterlab/ui-components';
import React from 'react';

import { ActionButton } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { Actions } from '../actions';
import { canMigrate } from '../availability';
import { migrateIcon } from '../icon';
import type { MigrationModel } from '../model';

/** One line above an old notebook. It goes once the user has answered it, or fixed something. */
export class Banner extends ReactWidget {
  constructor(
    private readonly _model: MigrationModel,
    private readonly _actions: Actions,
    private readonly _showPanel: () => void
  ) {
    super();
    this.addClass('jp-SparkMigrate-banner');
    this.node.setAttribute('role', 'region');
    this.node.setAttribute('aria-label', trans.__('Spark migration'));
    _model.changed.connect(this._onModelChanged, this);
  }

  override dispose(): void {
    const header = this.parent;
    this._resizes.disconnect();
    super.dispose();
    header?.fit();
  }

  protected override render(): React.ReactElement {
    const { _model: model, _actions: actions } = this;
    return (
      <div ref={this._measure}>
        <span className="jp-SparkMigrate-bannerText" role="status">
          <migrateIcon.react tag="span" />
          {this._text()}
        </span>
        <div className="jp-SparkMigrate-buttons">
          <ActionButton
            onClick={() => {
              this._showPanel();
              this.dispose();
            }}
          >
            {trans.__('Review')}
          </ActionButton>
          <ActionButton
            look="primary"
            disabled={!canMigrate(model)}
            onClick={() => void actions.migrate(model)}
          >
            {trans.__('Migrate')}
          </ActionButton>
          <ActionButton look="quiet" onClick={() => this.dispose()}>
            {trans.__('Not now')}
          </ActionButton>
          <ActionButton
            look="quiet"
            disabled={model.document.readOnly}
            onClick={() => void actions.neverPrompt(model)}
          >
            {trans.__('Never for this notebook')}
          </ActionButton>
        </div>
      </div>
    );
  }

  private _text(): string {
    const { scan, findings } = this._model;
    const kernel = scan?.origin?.dialect === 'kernel' && scan.origin.kernel;
    return kernel
      ? trans._n(
          'Written for the old %2 kernel: %1 thing to migrate.',
          'Written for the old %2 kernel: %1 things to migrate.',
          findings.length,
          kernel
        )
      : trans._n(
          'This notebook has old Spark code: %1 thing to migrate.',
          'This notebook has old Spark code: %1 things to migrate.',
          findings.length
        );
  }

  private _onModelChanged({ findings, lastFix }: MigrationModel): void {
    if (findings.length === 0 || lastFix) {
      this.dispose();
    } else {
      this.update();
    }
  }

  /** The notebook's layout knows only minimum heights, and the line may wrap. */
  private readonly _resizes = new ResizeObserver(([{ target }]) => {
    const height = (target as HTMLElement).offsetHeight;
    if (height > 0 && height !== this.node.offsetHeight) {
      this.node.style.minHeight = `${height}px`;
      this.parent?.fit();
    }
  });

  private readonly _measure = (content: HTMLElement | null): void => {
    if (content && !this.isDisposed) {
      this._resizes.observe(content);
    }
  };
}
