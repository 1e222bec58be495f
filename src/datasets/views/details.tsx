import React from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { CatalogModel } from '../model';
import { FieldTree } from './field-tree';
import { useFetch, useModel } from './hooks';
import { Heading, Summary } from './listings';
import { RowsTable } from './rows-table';
import { Failure, Loading } from './status';

interface EntryProps {
  model: CatalogModel;
  id: string;
}

function FirstRows({ model, id }: EntryProps): JSX.Element {
  const { value, problem } = useFetch(
    () => model.client.rows(model.place, id, model.previewRows),
    [model.revision, model.previewRows]
  );
  if (!value) {
    return problem ? <Failure problem={problem} /> : <Loading />;
  }
  return value.rows.length > 0 ? (
    <RowsTable rows={value} />
  ) : (
    <Notice>
      {trans.__(
        'No rows yet. Right-click the dataset and choose Write Data in Notebook.'
      )}
    </Notice>
  );
}

function DatasetDetails({ model, id }: EntryProps): JSX.Element {
  const { value: dataset, problem } = useFetch(
    () => model.client.dataset(model.place, id),
    [model.revision]
  );
  if (!dataset) {
    return problem ? (
      <Failure problem={problem} retry={() => void model.refresh()} />
    ) : (
      <Loading />
    );
  }
  const { access, description, fields, table } = dataset;
  const facts = [
    [trans.__('ID'), id],
    [trans.__('Table'), table !== id && table],
    [trans.__('Format'), access?.kind === 'location' && access.format]
  ].filter(([, value]) => value);
  return (
    <>
      <div className="jp-SparkMigrate-about">
        <Heading {...dataset} />
        <Summary dataset={dataset} />
        {description && <p>{description}</p>}
        <dl className="jp-SparkMigrate-facts">
          {facts.map(([label, value], index) => (
            <React.Fragment key={index}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </React.Fragment>
          ))}
        </dl>
      </div>
      {fields && (
        <>
          <h4>{trans.__('Fields')}</h4>
          <FieldTree fields={fields} />
        </>
      )}
      {dataset.problem ? (
        <Notice kind="error">{dataset.problem}</Notice>
      ) : (
        <>
          <h4>{trans.__('First rows')}</h4>
          <FirstRows model={model} id={id} />
        </>
      )}
    </>
  );
}

function SchemaDetails({ model, id }: EntryProps): JSX.Element {
  const { value: schema, problem } = useFetch(
    () => model.client.schema(model.place, id),
    [model.revision]
  );
  if (!schema) {
    return problem ? (
      <Failure problem={problem} retry={() => void model.refresh()} />
    ) : (
      <Loading />
    );
  }
  return (
    <>
      <div className="jp-SparkMigrate-about">
        <Heading {...schema} />
        <dl className="jp-SparkMigrate-facts">
          <dt>{trans.__('ID')}</dt>
          <dd>{id}</dd>
        </dl>
      </div>
      <h4>{trans.__('Fields')}</h4>
      <FieldTree fields={schema.fields} />
    </>
  );
}

export function Details({ model }: { model: CatalogModel }): JSX.Element {
  useModel(model);
  if (!model.opened) {
    return (
      <Notice>
        {trans.__(
          'Click a dataset to see its fields and first rows. Right-click it to use it in a notebook.'
        )}
      </Notice>
    );
  }
  const { kind, id } = model.opened;
  const Entry = kind === 'dataset' ? DatasetDetails : SchemaDetails;
  return (
    <div key={`${kind}:${id}`} className="jp-SparkMigrate-details" tabIndex={0}>
      <Entry model={model} id={id} />
    </div>
  );
}
