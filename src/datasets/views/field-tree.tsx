import {
  TreeItem,
  TreeView,
  type TreeItemElement
} from '@jupyter/react-components';
import React, { useState } from 'react';

import type { Field } from '../../snippets/datasets';
import { useTrans } from './hooks';

function FieldItem({ field }: { field: Field }): JSX.Element {
  const [expanded, setExpanded] = useState(false);
  // Adobe's schemas have thousands of fields. One child is enough to get the arrow.
  const children = expanded ? field.children : field.children.slice(0, 1);
  return (
    <TreeItem
      className="jp-TreeItem nested"
      expanded={expanded}
      onExpand={({ target, currentTarget }) => {
        if (target === currentTarget) {
          setExpanded((target as TreeItemElement).expanded);
        }
      }}
    >
      <span
        className="jp-Datasets-field"
        title={`${field.name}: ${field.type}`}
      >
        <span className="jp-Datasets-name">{field.name}</span>{' '}
        <span className="jp-Datasets-type">{field.type}</span>
      </span>
      {children.map((child, index) => (
        <FieldItem key={index} field={child} />
      ))}
    </TreeItem>
  );
}

export function FieldTree(props: { fields: readonly Field[] }): JSX.Element {
  return (
    <TreeView className="jp-TreeView" aria-label={useTrans().__('Fields')}>
      {props.fields.map((field, index) => (
        <FieldItem key={index} field={field} />
      ))}
    </TreeView>
  );
}
