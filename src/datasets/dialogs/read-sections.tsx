import React, { useState } from 'react';

import { trans } from '../../lab/translation';
import type { Target } from '../../snippets/datasets';
import { operatorsFor, outputColumns } from '../../snippets/datasets/advice';
import type {
  Column,
  Condition,
  Operator,
  ReadOptions
} from '../../snippets/datasets/read-options';
import { kindOf, takesValue } from '../../snippets/datasets/values';
import { Checkbox, Input, Labelled, RowEditor, Select } from './controls';

/** More checkboxes than this get a search box, and are not all drawn. */
const SEARCH_FROM = 12;
const MOST_SHOWN = 200;

export interface SectionProps {
  target: Target;
  /** Every column of the dataset. */
  columns: readonly Column[];
  options: ReadOptions;
  update: (change: Partial<ReadOptions>) => void;
}

export function columnLabel({ path }: Column): string {
  return path.join('.');
}

export function sameColumn(a: Column, b: Column): boolean {
  return JSON.stringify(a.path) === JSON.stringify(b.path);
}

function ColumnSelect(props: {
  label: string;
  columns: readonly Column[];
  value: Column;
  onChange: (column: Column) => void;
}): JSX.Element {
  const { label, columns, value, onChange } = props;
  return (
    <Select
      label={label}
      value={`${columns.findIndex(column => sameColumn(column, value))}`}
      options={columns.map((column, index) => ({
        value: `${index}`,
        label: columnLabel(column)
      }))}
      onChange={index => onChange(columns[Number(index)])}
    />
  );
}

export function ColumnsSection(props: SectionProps): JSX.Element {
  const { columns, options, update } = props;
  const [search, setSearch] = useState('');
  const matches = columns.filter(column =>
    columnLabel(column).toLowerCase().includes(search.toLowerCase())
  );
  const toggle = (column: Column, checked: boolean): void =>
    update({
      columns: columns.filter(other =>
        other === column ? checked : options.columns.includes(other)
      )
    });
  return (
    <fieldset>
      <legend>{trans.__('Columns (all, if none is ticked)')}</legend>
      {columns.length > SEARCH_FROM && (
        <Input
          label={trans.__('Find a column')}
          placeholder={trans.__('Find a column')}
          value={search}
          onChange={setSearch}
        />
      )}
      <div className="jp-SparkMigrate-columns">
        {matches.slice(0, MOST_SHOWN).map(column => (
          <Checkbox
            key={JSON.stringify(column.path)}
            checked={options.columns.includes(column)}
            onChange={checked => toggle(column, checked)}
          >
            <span className="jp-SparkMigrate-name">{columnLabel(column)}</span>{' '}
            <span className="jp-SparkMigrate-type">{column.type}</span>
          </Checkbox>
        ))}
        {matches.length > MOST_SHOWN &&
          trans.__('Search to see %1 more.', matches.length - MOST_SHOWN)}
      </div>
      <Checkbox
        checked={options.distinct}
        onChange={distinct => update({ distinct })}
      >
        {trans.__('Distinct rows only')}
      </Checkbox>
    </fieldset>
  );
}

export function TimeRangeSection(props: SectionProps): JSX.Element {
  const { options, update } = props;
  return (
    <fieldset>
      <legend>{trans.__('Time range (UTC)')}</legend>
      <div className="jp-SparkMigrate-controlRow">
        <Labelled label={trans.__('From')}>
          <Input
            type="datetime-local"
            value={options.from}
            onChange={from => update({ from })}
          />
        </Labelled>
        <Labelled label={trans.__('Before')}>
          <Input
            type="datetime-local"
            value={options.to}
            onChange={to => update({ to })}
          />
        </Labelled>
      </div>
    </fieldset>
  );
}

function operatorLabel(operator: Operator): string {
  return {
    '==': '=',
    '!=': '≠',
    '<': '<',
    '<=': '≤',
    '>': '>',
    '>=': '≥',
    contains: trans.__('contains'),
    null: trans.__('is null'),
    'not-null': trans.__('is not null')
  }[operator];
}

function newCondition(column: Column): Condition {
  const value = kindOf(column) === 'boolean' ? 'true' : '';
  return { column, operator: '==', value };
}

function ValueInput(props: {
  condition: Condition;
  onChange: (value: string) => void;
}): JSX.Element {
  const { condition, onChange } = props;
  const kind = kindOf(condition.column);
  const shared = {
    label: trans.__('Value'),
    value: condition.value,
    onChange
  };
  if (kind === 'boolean') {
    return <Select {...shared} options={['true', 'false']} />;
  }
  const type =
    kind === 'date' ? 'date' : kind === 'timestamp' ? 'datetime-local' : 'text';
  return <Input {...shared} type={type} placeholder={condition.column.type} />;
}

export function FilterSection(props: SectionProps): JSX.Element {
  const { target, options, update } = props;
  const columns = props.columns.filter(column => kindOf(column) !== 'other');
  return (
    <RowEditor
      legend={trans.__('Filter')}
      addLabel={trans.__('Add a condition')}
      rows={options.filter}
      blank={columns[0] && newCondition(columns[0])}
      onChange={filter => update({ filter })}
      renderRow={(condition, change) => (
        <>
          <ColumnSelect
            label={trans.__('Column to test')}
            columns={columns}
            value={condition.column}
            onChange={column => change(newCondition(column))}
          />
          <Select
            label={trans.__('Test')}
            value={condition.operator}
            options={operatorsFor(target, condition.column).map(value => ({
              value,
              label: operatorLabel(value)
            }))}
            onChange={operator =>
              change({ ...condition, operator: operator as Operator })
            }
          />
          {takesValue(condition.operator) && (
            <ValueInput
              condition={condition}
              onChange={value => change({ ...condition, value })}
            />
          )}
        </>
      )}
    />
  );
}

export function SortSection(props: SectionProps): JSX.Element {
  const { target, options, update } = props;
  const columns = outputColumns(target, options).filter(
    column => kindOf(column) !== 'other'
  );
  const unused = columns.find(
    column => !options.sort.some(key => sameColumn(key.column, column))
  );
  return (
    <RowEditor
      legend={trans.__('Sort')}
      addLabel={trans.__('Add a sort column')}
      rows={options.sort}
      blank={unused && { column: unused, descending: false }}
      onChange={sort => update({ sort })}
      renderRow={(key, change) => (
        <>
          <ColumnSelect
            label={trans.__('Column to sort by')}
            columns={columns}
            value={key.column}
            onChange={column => change({ ...key, column })}
          />
          <Select
            label={trans.__('Direction')}
            value={key.descending ? 'desc' : 'asc'}
            options={[
              { value: 'asc', label: trans.__('Ascending') },
              { value: 'desc', label: trans.__('Descending') }
            ]}
            onChange={value => change({ ...key, descending: value === 'desc' })}
          />
        </>
      )}
    />
  );
}
