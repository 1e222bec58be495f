import React, { useState } from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { CatalogClient, DatasetDetail, SchemaSummary } from '../api';
import { Input, Labelled, RowEditor, Select } from './controls';
import { showForm, Submission } from './form-dialog';

const TYPES = [
  'string',
  'boolean',
  'int',
  'bigint',
  'float',
  'double',
  'decimal(18,2)',
  'date',
  'timestamp',
  'binary'
];

function NewDatasetForm(props: {
  client: CatalogClient;
  schema?: SchemaSummary;
}): JSX.Element {
  const { client, schema } = props;
  const [name, setName] = useState('');
  const [description, setDescription] = useState('');
  const [fields, setFields] = useState<{ name: string; type: string }[]>([]);
  const create = (): Promise<DatasetDetail> =>
    client.create({
      name: name.trim(),
      description: description.trim() || undefined,
      fields: fields.length > 0 ? fields : undefined,
      schema: schema?.id
    });
  const complete = [{ name }, ...fields].every(part => part.name.trim() !== '');
  return (
    <>
      <Labelled label={trans.__('Name')}>
        <Input autoFocus value={name} onChange={setName} />
      </Labelled>
      <Labelled label={trans.__('Description (optional)')}>
        <Input value={description} onChange={setDescription} />
      </Labelled>
      {schema ? (
        <Notice>{trans.__('It gets the columns of %1.', schema.name)}</Notice>
      ) : (
        <RowEditor
          legend={trans.__('Columns (with none, the first write sets them)')}
          addLabel={trans.__('Add a column')}
          rows={fields}
          blank={{ name: '', type: TYPES[0] }}
          onChange={setFields}
          renderRow={(field, change) => (
            <>
              <Input
                autoFocus
                label={trans.__('Column name')}
                value={field.name}
                onChange={name => change({ ...field, name })}
              />
              <Select
                label={trans.__('Column type')}
                value={field.type}
                options={TYPES}
                onChange={type => change({ ...field, type })}
              />
            </>
          )}
        />
      )}
      <Submission run={complete ? create : undefined} />
    </>
  );
}

/** Asks for a dataset and makes it in the local catalog. Null if that was cancelled. */
export function createDataset(
  client: CatalogClient,
  schema?: SchemaSummary
): Promise<DatasetDetail | null> {
  return showForm({
    title: trans.__('New Dataset in the Local Catalog'),
    acceptLabel: trans.__('Create'),
    body: <NewDatasetForm client={client} schema={schema} />
  });
}
