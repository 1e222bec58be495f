import React from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { DatasetSummary, SchemaSummary } from '../api';
import type { CatalogModel } from '../model';
import type { PagedList } from '../paged-list';
import { summarise } from '../wording';
import { useClock, useModel } from './hooks';
import { ListBox } from './list-box';
import { Failure, Loading } from './status';

export function Heading({ name, isEvent }: SchemaSummary): JSX.Element {
  return (
    <div className="jp-SparkMigrate-heading">
      <span className="jp-SparkMigrate-name" title={name}>
        {name}
      </span>
      {isEvent && (
        <span
          className="jp-SparkMigrate-badge"
          title={trans.__('ExperienceEvent data, with a timestamp')}
        >
          {trans.__('Event')}
        </span>
      )}
    </div>
  );
}

export function Summary({ dataset }: { dataset: DatasetSummary }): JSX.Element {
  useClock();
  const summary = summarise(dataset);
  return (
    <div className="jp-SparkMigrate-datasetSummary" title={summary}>
      {summary}
    </div>
  );
}

function DatasetRow({ dataset }: { dataset: DatasetSummary }): JSX.Element {
  const { id, problem } = dataset;
  return (
    <>
      <Heading {...dataset} />
      <div className="jp-SparkMigrate-id" title={id}>
        {id}
      </div>
      {problem ? (
        <div
          className="jp-SparkMigrate-datasetSummary"
          data-tone="error"
          title={problem}
        >
          {problem}
        </div>
      ) : (
        <Summary dataset={dataset} />
      )}
    </>
  );
}

interface ListingProps {
  model: CatalogModel;
  list: PagedList<{ id: string }>;
  /** Shown when there is nothing to list, and no search. */
  empty: JSX.Element;
  children: JSX.Element;
}

/** The list, or else why there is none. */
function Listing({ model, list, empty, children }: ListingProps): JSX.Element {
  const failure = list.problem && (
    <Failure problem={list.problem} retry={() => void model.refresh()} />
  );
  if (list.items.length > 0) {
    return (
      <>
        {children}
        {failure}
      </>
    );
  }
  if (failure) {
    return failure;
  }
  if (list.loading) {
    return <Loading />;
  }
  return model.search ? (
    <Notice>
      {trans.__('Nothing matches this search. Try a part of a name or ID.')}
    </Notice>
  ) : (
    empty
  );
}

export function DatasetListing(props: {
  model: CatalogModel;
  create: () => void;
}): JSX.Element {
  const { model, create } = props;
  useModel(model);
  useModel(model.datasets);
  if (model.problem) {
    return (
      <Failure problem={model.problem} retry={() => void model.refresh()} />
    );
  }
  const empty =
    model.place.source === 'local' ? (
      <Notice actions={[{ label: trans.__('New Dataset…'), run: create }]}>
        {trans.__(
          'No datasets yet. Make one, or right-click a CSV, TSV, JSON Lines or Parquet file in the file browser and choose Import as Dataset.'
        )}
      </Notice>
    ) : (
      <Notice>
        {trans.__('This sandbox has no datasets. Choose another.')}
      </Notice>
    );
  return (
    <Listing model={model} list={model.datasets} empty={empty}>
      <ListBox
        list={model.datasets}
        label={trans.__('Datasets')}
        className="jp-mod-datasets"
        renderItem={dataset => <DatasetRow dataset={dataset} />}
        onOpen={({ id }) => model.open({ kind: 'dataset', id })}
      />
    </Listing>
  );
}

export function SchemaListing({ model }: { model: CatalogModel }): JSX.Element {
  useModel(model);
  useModel(model.schemas);
  const empty = (
    <Notice>{trans.__('Schemas appear here once there are datasets.')}</Notice>
  );
  return model.problem ? (
    empty
  ) : (
    <Listing model={model} list={model.schemas} empty={empty}>
      <ListBox
        list={model.schemas}
        label={trans.__('Schemas')}
        className="jp-mod-schemas"
        renderItem={schema => <Heading {...schema} />}
        onOpen={({ id }) => model.open({ kind: 'schema', id })}
      />
    </Listing>
  );
}
