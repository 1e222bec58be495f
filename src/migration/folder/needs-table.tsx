import React from 'react';

import { Message } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { MapPath } from '../needs/map-path';
import { Written } from '../needs/section';
import { kindName } from '../needs/wording';
import { Paged } from '../views/parts';
import type { OpenHandler } from './file-group';
import type { FolderModel } from './folder-model';
import { byNeed, pathWithin, summariseNeeds, type NeedRow } from './results';

interface TableProps {
  model: FolderModel;
  onOpen: OpenHandler;
}

function Row({
  row,
  model,
  onOpen
}: TableProps & { row: NeedRow }): React.ReactElement {
  const [isOpen, setOpen] = React.useState(false);
  return (
    <tr>
      <td>{kindName(row)}</td>
      <td>
        <details onToggle={event => setOpen(event.currentTarget.open)}>
          <summary>{row.name}</summary>
          {isOpen && (
            <div className="jp-SparkMigrate-needGroup">
              {[...new Set(row.needs.map(({ message }) => message))].map(
                message => (
                  <Message key={message} text={message} />
                )
              )}
              {[...row.users].map(([path, need]) => (
                <button
                  key={path}
                  type="button"
                  className="jp-SparkMigrate-need"
                  onClick={() => void onOpen(path, need)}
                >
                  <span className="jp-SparkMigrate-link">
                    {pathWithin(model.folder, path)}
                  </span>{' '}
                  {need.written && <Written />}
                </button>
              ))}
              {row.kind === 'path' && (
                <MapPath root={row.name} settings={model.settings} />
              )}
            </div>
          )}
        </details>
      </td>
      <td>{row.users.size}</td>
      <td>{row.writers || ''}</td>
    </tr>
  );
}

/** What the folder's notebooks take from outside themselves. */
export function NeedsTable(props: TableProps): React.ReactElement | null {
  const { results } = props.model;
  const rows = byNeed(results);
  return rows.length === 0 ? null : (
    <section>
      <h3>{trans.__('Before you run')}</h3>
      <p>{summariseNeeds(results)}</p>
      <div className="jp-SparkMigrate-needsTable">
        <Paged items={rows}>
          {shown => (
            <table className="jp-SparkMigrate-table">
              <thead>
                <tr>
                  <th>{trans.__('Kind')}</th>
                  <th>{trans.__('Name')}</th>
                  <th>{trans.__('Notebooks')}</th>
                  <th>{trans.__('Written by')}</th>
                </tr>
              </thead>
              <tbody>
                {shown.map(row => (
                  <Row key={`${row.kind} ${row.name}`} row={row} {...props} />
                ))}
              </tbody>
            </table>
          )}
        </Paged>
      </div>
    </section>
  );
}
