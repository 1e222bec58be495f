import {
  datasetCells,
  type Action,
  type Dataset,
  type Form,
  type Outline
} from '../../src/snippets/datasets';
import { obstacleTo } from '../../src/snippets/datasets/route';
import { ENVIRONMENT, HOSTILE, QUERY, read, write } from './notebook';

export const LOCAL: Dataset = {
  id: 'sales',
  name: 'Store sales',
  rows: 3000,
  table: 'store_sales',
  isEvent: false,
  access: { kind: 'folder', path: '/data/sales', partitions: [] },
  fields: [{ name: 'region', type: 'string', children: [] }]
};

export const ADOBE: Dataset = {
  ...LOCAL,
  id: '5e68141134492718af974844',
  access: { kind: 'adobe', sandbox: 'prod' }
};

export const located = (location: string): Dataset => ({
  ...LOCAL,
  rows: null,
  table: null,
  fields: null,
  access: {
    kind: 'location',
    location,
    format: 'csv',
    options: { header: 'true' },
    readOnly: false,
    hadoop: [
      {
        key: 'fs.azure.account.key.shop.blob.core.windows.net',
        value: [{ env: 'AZURE_STORAGE_KEY' }]
      }
    ]
  }
});

/** Every kind of cell that a form has, with `text` wherever a user's text can be. */
export function everyCell(form: Form, outline: Outline, text = HOSTILE) {
  const column = { path: [text, text], type: 'string' };
  const actions: Action[] = [
    read(),
    read({
      filter: [{ column, operator: '==', value: text }],
      from: '2024-01-01T00:00',
      columns: [column],
      distinct: true,
      sort: [{ column, descending: true }],
      offset: 1,
      limit: 2
    }),
    write('frame', form === 'scala' ? 'spark' : 'pandas'),
    QUERY
  ];
  const cells: string[][] = [];
  for (const { access } of [LOCAL, ADOBE, located(text)]) {
    const dataset = { ...LOCAL, id: text, name: text, table: text, access };
    for (const hosted of [false, true]) {
      const environment = { ...ENVIRONMENT, hosted };
      for (const action of actions) {
        if (!obstacleTo(action.kind, { form, dataset, environment })) {
          cells.push(
            datasetCells({ form, dataset, environment }, action, outline)
          );
        }
      }
    }
  }
  return cells;
}
