import { caretDownIcon, caretRightIcon } from '@jupyterlab/ui-components';
import React, { useState } from 'react';

import type { Field } from '../../snippets/datasets';

function FieldLabel({ name, type }: Field): JSX.Element {
  return (
    <span className="jp-SparkMigrate-field" title={`${name}: ${type}`}>
      <span className="jp-SparkMigrate-name">{name}</span>{' '}
      <span className="jp-SparkMigrate-type">{type}</span>
    </span>
  );
}

/** Its children are drawn only while it is open: Adobe's schemas have thousands of fields. */
function NestedField(field: Field): JSX.Element {
  const [open, setOpen] = useState(false);
  const Caret = (open ? caretDownIcon : caretRightIcon).react;
  return (
    <details onToggle={event => setOpen(event.currentTarget.open)}>
      <summary>
        <Caret tag="span" className="jp-SparkMigrate-caret" />
        <FieldLabel {...field} />
      </summary>
      {open && <FieldTree fields={field.children} />}
    </details>
  );
}

/** Plain elements, since Notebook 7.2 does not share JupyterLab's tree view. */
export function FieldTree(props: { fields: readonly Field[] }): JSX.Element {
  return (
    <ul className="jp-SparkMigrate-tree">
      {props.fields.map((field, index) => {
        const Item = field.children.length > 0 ? NestedField : FieldLabel;
        return (
          <li key={index}>
            <Item {...field} />
          </li>
        );
      })}
    </ul>
  );
}
