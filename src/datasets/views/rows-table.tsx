import React from 'react';

import { trans } from '../../lab/translation';
import type { Field } from '../../snippets/datasets';
import type { Rows } from '../api';

function Value({ value }: { value: unknown }): JSX.Element {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return (
    <td title={text} data-kind={value === null ? 'null' : typeof value}>
      {text}
    </td>
  );
}

/** With `fields`, each column's type stands under its name. */
export function RowsTable(props: {
  rows: Rows;
  fields?: readonly Field[];
}): JSX.Element {
  const { columns, rows } = props.rows;
  return (
    <div
      className="jp-SparkMigrate-rows"
      role="region"
      aria-label={trans.__('First rows')}
      tabIndex={0}
    >
      <table>
        <thead>
          <tr>
            {columns.map((name, index) => (
              <th key={index} scope="col" title={name}>
                {name}
                {props.fields && (
                  <div className="jp-SparkMigrate-type">
                    {props.fields[index]?.type}
                  </div>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((value, column) => (
                <Value key={column} value={value} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
