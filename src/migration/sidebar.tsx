import { ReactWidget } from '@jupyterlab/ui-components';
import React from 'react';

import { trans } from '../lab/translation';
import type { Actions } from './actions';
import { migrateIcon } from './icon';
import type { MigrationTracker } from './tracker';

const Panel = React.lazy(async () => ({
  default: (await import('./views/panel')).Panel
}));

/** The "Migrate Notebook" sidebar. While hidden, it loads and draws nothing. */
export class Sidebar extends ReactWidget {
  constructor(
    private readonly _tracker: MigrationTracker,
    private readonly _actions: Actions
  ) {
    super();
    const title = trans.__('Migrate Notebook');
    this.id = 'spark-migrate-panel';
    this.title.icon = migrateIcon;
    this.title.caption = title;
    this.node.setAttribute('role', 'region');
    this.node.setAttribute('aria-label', title);
    this.node.tabIndex = -1;
    this.addClass('jp-SidePanel');
    this.addClass('jp-SparkMigrate-panel');
    _tracker.currentChanged.connect(this.update, this);
  }

  protected override render(): React.ReactElement | null {
    return this.isVisible ? (
      <React.Suspense>
        <Panel tracked={this._tracker.current} actions={this._actions} />
      </React.Suspense>
    ) : null;
  }

  protected override onAfterShow(): void {
    this.update();
  }

  protected override onAfterHide(): void {
    this.update();
  }

  protected override onActivateRequest(): void {
    this.node.focus();
  }
}
