import { HTMLSelect, InputGroup, searchIcon } from '@jupyterlab/ui-components';
import { Debouncer } from '@lumino/polling';
import React, { useMemo } from 'react';

import { trans } from '../../lab/translation';
import type { Source } from '../api';
import type { CatalogModel } from '../model';
import { useModel } from './hooks';

const SEARCH_DELAY_MS = 200;

function PlacePicker({ model }: { model: CatalogModel }): JSX.Element {
  const { source, sandbox } = model.place;
  const sandboxes = model.sandboxes.map(({ name, title }) => ({
    value: name,
    label: title || name
  }));
  if (sandbox !== null && !sandboxes.some(({ value }) => value === sandbox)) {
    sandboxes.unshift({ value: sandbox, label: sandbox });
  }
  return (
    <div className="jp-SparkMigrate-place">
      <label>
        <span>{trans.__('Source')}</span>
        <HTMLSelect
          className="jp-SparkMigrate-select"
          value={source}
          title={model.source?.folder ?? undefined}
          options={model.server?.sources.map(({ id, name }) => ({
            value: id,
            label: name
          }))}
          onChange={({ target }) =>
            model.choose({
              source: target.value as Source['id'],
              sandbox: null
            })
          }
        />
      </label>
      {sandbox !== null && !model.problem && (
        <label>
          <span>{trans.__('Sandbox')}</span>
          <HTMLSelect
            className="jp-SparkMigrate-select"
            value={sandbox}
            options={sandboxes}
            onChange={({ target }) =>
              model.choose({ source, sandbox: target.value })
            }
          />
        </label>
      )}
    </div>
  );
}

/** The source, the sandbox and the search box. */
export function Controls({ model }: { model: CatalogModel }): JSX.Element {
  useModel(model);
  const search = useMemo(
    () =>
      new Debouncer((text: string) => model.setSearch(text), SEARCH_DELAY_MS),
    [model]
  );
  return (
    <>
      {model.server && <PlacePicker model={model} />}
      <InputGroup
        type="search"
        rightIcon={searchIcon}
        aria-label={trans.__('Search datasets and schemas')}
        placeholder={trans.__('Search by name or ID')}
        spellCheck={false}
        onChange={({ target }) => search.invoke(target.value.trim())}
      />
    </>
  );
}
