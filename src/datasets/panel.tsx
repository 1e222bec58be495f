import type { ITranslator } from '@jupyterlab/translation';
import {
  CommandToolbarButton,
  PanelWithToolbar,
  ReactWidget,
  SidePanel
} from '@jupyterlab/ui-components';
import type { CommandRegistry } from '@lumino/commands';
import type { Message } from '@lumino/messaging';
import type {
  AccordionPanel,
  Menu,
  PanelLayout,
  Widget
} from '@lumino/widgets';
import React from 'react';

import { trans } from '../lab/translation';
import { datasetsIcon } from './icon';
import { CommandIDs } from './ids';
import type { CatalogModel, Opened } from './model';
import { Controls } from './views/controls';
import { Details } from './views/details';
import { DatasetListing, SchemaListing } from './views/listings';
import { formatCount } from './wording';

/** The "Datasets" sidebar. */
export class DatasetsPanel extends SidePanel {
  constructor(
    private readonly _model: CatalogModel,
    commands: CommandRegistry,
    translator: ITranslator | null
  ) {
    super({ translator: translator ?? undefined });
    this.id = 'spark-migrate-datasets';
    this.addClass('jp-SparkMigrate-datasets');
    this.title.icon = datasetsIcon;
    this.title.caption = trans.__('Datasets');
    this.content.node.setAttribute('aria-label', trans.__('Datasets'));

    (this.layout as PanelLayout).insertWidget(
      0,
      this._view('jp-SparkMigrate-controls', <Controls model={_model} />)
    );
    const datasets = this._addSection(
      trans.__('Datasets'),
      <DatasetListing
        model={_model}
        create={() => void commands.execute(CommandIDs.create)}
      />
    );
    for (const id of [CommandIDs.create, CommandIDs.refresh, CommandIDs.menu]) {
      datasets.toolbar.addItem(
        id,
        new CommandToolbarButton({ commands, id, label: '' })
      );
    }
    this._addSection(trans.__('Schemas'), <SchemaListing model={_model} />);
    this._addSection(trans.__('Details'), <Details model={_model} />);
    this._accordion.setRelativeSizes([4, 1.5, 4.5]);

    _model.stateChanged.connect(this._revealDetails, this);
    _model.datasets.stateChanged.connect(() => {
      const { total, items, hasMore } = _model.datasets;
      const count = formatCount(total ?? items.length);
      datasets.title.label =
        items.length === 0 || _model.problem
          ? trans.__('Datasets')
          : trans.__(
              'Datasets (%1)',
              total === null && hasMore ? `${count}+` : count
            );
    }, this);
  }

  /** Refreshes now, or else when the panel is next shown. */
  invalidate(): void {
    this._stale = !this.isVisible;
    if (this.isVisible) {
      void this._model.refresh();
    }
  }

  /** Opens `menu` on the selected row: of the list in focus, or else of the datasets. */
  openMenu(menu: Menu): void {
    const list =
      this.node.querySelector<HTMLElement>('.jp-SparkMigrate-list:focus') ??
      this.node.querySelector<HTMLElement>('.jp-mod-datasets');
    const row = list?.querySelector('[aria-selected=true]');
    if (!list || !row) {
      return;
    }
    row.scrollIntoView({ block: 'nearest' });
    const { left, bottom, width } = row.getBoundingClientRect();
    row.dispatchEvent(
      new MouseEvent('contextmenu', {
        bubbles: true,
        cancelable: true,
        clientX: left + width / 2,
        clientY: bottom
      })
    );
    menu.activateNextItem();
    // A menu that closes leaves the focus nowhere.
    const refocus = (): void => {
      menu.aboutToClose.disconnect(refocus);
      list.focus();
    };
    menu.aboutToClose.connect(refocus);
  }

  protected override onAfterShow(message: Message): void {
    super.onAfterShow(message);
    if (this._stale) {
      this.invalidate();
    }
  }

  protected override onAfterAttach(message: Message): void {
    super.onAfterAttach(message);
    this.invalidate();
  }

  protected override onActivateRequest(): void {
    this.node.querySelector<HTMLElement>('input')?.focus();
  }

  private get _accordion(): AccordionPanel {
    return this.content as AccordionPanel;
  }

  private _revealDetails(): void {
    const { opened } = this._model;
    if (opened && opened !== this._opened) {
      this._accordion.expand(this.widgets.length - 1);
    }
    this._opened = opened;
  }

  private _view(className: string, element: JSX.Element): Widget {
    const widget = ReactWidget.create(element);
    widget.addClass(className);
    return widget;
  }

  private _addSection(label: string, element: JSX.Element): PanelWithToolbar {
    const section = new PanelWithToolbar();
    section.title.label = label;
    section.addWidget(this._view('jp-SparkMigrate-section', element));
    this.addWidget(section);
    return section;
  }

  private _opened: Opened | null = null;
  private _stale = true;
}
