import { showErrorMessage } from '@jupyterlab/apputils';

import { trans } from '../lab/translation';
import type { Action } from '../snippets/datasets';
import { obstacleTo } from '../snippets/datasets/route';
import { problemOf } from './api';
import { CommandIDs } from './ids';
import { explain } from './wording';
import {
  currentLanguage,
  environmentOf,
  formFor,
  type Workbench
} from './workbench';

/** Why the selected dataset can get no such cell, in a few words for the menu. */
function reasonAgainst(
  workbench: Workbench,
  kind: Action['kind'],
  pandas: boolean
): string | undefined {
  const { model, notebooks } = workbench;
  const dataset = model.datasets.picked;
  const language = currentLanguage(workbench);
  if (!dataset) {
    return undefined;
  }
  if (!dataset.access) {
    return trans.__('the dataset is damaged');
  }
  if (notebooks.currentWidget?.model?.readOnly) {
    return trans.__('the notebook is read-only');
  }
  if (!language) {
    return trans.__('needs Python, Scala or R');
  }
  const obstacle = obstacleTo(kind, {
    form: formFor(language, pandas),
    dataset: { ...dataset, access: dataset.access, fields: null },
    environment: environmentOf(workbench)
  });
  switch (obstacle) {
    case 'needs-hosting':
      return trans.__("needs Adobe's hosted JupyterLab");
    case 'needs-spark':
    case 'no-query':
      return trans.__('needs Python or Scala');
    case 'no-table':
      return trans.__('the dataset has no table');
    case 'read-only':
      return trans.__('only its own writer may add rows');
    case null:
      return undefined;
  }
}

/** The commands that insert a cell for the selected dataset. `{ pandas: true }` asks for the pandas form. */
export function addCellCommands(workbench: Workbench): void {
  const { app, model } = workbench;
  const add = (
    id: string,
    label: string,
    kind: Action['kind'],
    withOptions = false
  ): void => {
    app.commands.addCommand(id, {
      label: ({ pandas, isPalette }) => {
        const name =
          pandas && isPalette ? trans.__('%1 with pandas', label) : label;
        const reason = reasonAgainst(workbench, kind, pandas === true);
        return reason ? trans.__('%1 (%2)', name, reason) : name;
      },
      describedBy: {
        args: { type: 'object', properties: { pandas: { type: 'boolean' } } }
      },
      isEnabled: ({ pandas }) =>
        !model.problem &&
        model.datasets.picked !== undefined &&
        !reasonAgainst(workbench, kind, pandas === true),
      isVisible: ({ pandas }) =>
        !pandas || currentLanguage(workbench) === 'python',
      execute: async ({ pandas }) => {
        const { picked } = model.datasets;
        if (!picked) {
          return;
        }
        try {
          const { insertCells } = await import('./insert');
          await insertCells(workbench, {
            id: picked.id,
            kind,
            withOptions,
            pandas: pandas === true
          });
        } catch (error) {
          await showErrorMessage(
            trans.__('No cell was inserted'),
            explain(problemOf(error))
          );
        }
      }
    });
  };
  add(CommandIDs.explore, trans.__('Explore Data in Notebook'), 'read');
  add(CommandIDs.write, trans.__('Write Data in Notebook'), 'write');
  add(CommandIDs.query, trans.__('Query Data in Notebook'), 'query');
  add(CommandIDs.readWithOptions, trans.__('Read with Options…'), 'read', true);
}
