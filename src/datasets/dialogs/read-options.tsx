import React, { useMemo, useState } from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { chooseMode, type DatasetMode } from '../../snippets/connector';
import {
  datasetCells,
  type Outline,
  type Target
} from '../../snippets/datasets';
import {
  blocksDistinct,
  clashingName,
  defaultOptions,
  hasMode,
  outputColumns,
  warningsFor
} from '../../snippets/datasets/advice';
import {
  columnsOf,
  conditionsOf,
  type ReadOptions
} from '../../snippets/datasets/read-options';
import { readValue, takesValue } from '../../snippets/datasets/values';
import { describeWarning } from '../warnings';
import { formatCount } from '../wording';
import type { Workbench } from '../workbench';
import { CodePreview, Input, Labelled, Select } from './controls';
import { showForm, Submission } from './form-dialog';
import {
  columnLabel,
  ColumnsSection,
  FilterSection,
  sameColumn,
  SortSection,
  TimeRangeSection
} from './read-sections';

/** Spark keeps a limit plus its offset in 32 bits. */
const MOST_ROWS = 1_000_000_000;

function mistakeIn(target: Target, options: ReadOptions): string | undefined {
  const { from, to, distinct, limit, offset } = options;
  const invalid = conditionsOf(options, target.dataset.fields).find(
    condition => takesValue(condition.operator) && readValue(condition) === null
  );
  if (invalid) {
    const { column } = invalid;
    return trans.__(
      'Give %1 a value of type %2.',
      columnLabel(column),
      column.type
    );
  }
  if (from && to && from >= to) {
    return trans.__('The time range must end after it starts.');
  }
  const blocker = distinct && blocksDistinct(target, options);
  if (blocker) {
    return trans.__(
      'Distinct cannot compare %1, which is nested. Tick only plain columns.',
      columnLabel(blocker)
    );
  }
  const clash = clashingName(options);
  if (clash) {
    return trans.__('Two columns would be named %1. Untick one.', clash);
  }
  const counts = [limit ?? 0, offset];
  if (counts.some(n => !Number.isInteger(n) || n < 0 || n > MOST_ROWS)) {
    return trans.__(
      'The limit and the offset are whole numbers from 0 to %1.',
      formatCount(MOST_ROWS)
    );
  }
  return undefined;
}

interface FormProps {
  workbench: Workbench;
  target: Target;
  outline: Outline;
}

function ReadForm({ workbench, target, outline }: FormProps): JSX.Element {
  const { languages } = workbench;
  const { dataset, environment, form } = target;
  const columns = useMemo(() => columnsOf(dataset.fields ?? []), [dataset]);
  const [options, setOptions] = useState(defaultOptions(target));
  const update = (change: Partial<ReadOptions>): void => {
    const next = { ...options, ...change };
    const kept = outputColumns(target, next);
    const sort = next.sort.filter(key =>
      kept.some(column => sameColumn(column, key.column))
    );
    setOptions({ ...next, sort });
  };
  const section = { target, columns, options, update };
  const mistake = mistakeIn(target, options);

  return (
    <>
      <div className="jp-SparkMigrate-formChoices">
        {columns.length > 0 ? (
          <>
            <ColumnsSection {...section} />
            {dataset.isEvent && <TimeRangeSection {...section} />}
            <FilterSection {...section} />
            <SortSection {...section} />
          </>
        ) : (
          <Notice>
            {trans.__(
              "This dataset's columns are not known until it is read, so there are none to choose from."
            )}
          </Notice>
        )}
        <div className="jp-SparkMigrate-controlRow">
          <Labelled label={trans.__('Limit')}>
            <Input
              type="number"
              min={0}
              placeholder={trans.__('All rows')}
              value={`${options.limit ?? ''}`}
              onChange={text => update({ limit: text ? Number(text) : null })}
            />
          </Labelled>
          <Labelled label={trans.__('Offset')}>
            <Input
              type="number"
              min={0}
              placeholder="0"
              value={`${options.offset || ''}`}
              onChange={text => update({ offset: Number(text) })}
            />
          </Labelled>
          {hasMode(target) && (
            <Labelled label={trans.__('Mode')}>
              <Select
                value={
                  options.mode ??
                  chooseMode(environment.datasetMode, dataset.rows)
                }
                options={[
                  { value: 'interactive', label: trans.__('Interactive') },
                  { value: 'batch', label: trans.__('Batch') }
                ]}
                onChange={mode => update({ mode: mode as DatasetMode })}
              />
            </Labelled>
          )}
        </div>
      </div>
      <div className="jp-SparkMigrate-outcome">
        {mistake ? (
          <Notice kind="error">{mistake}</Notice>
        ) : (
          <>
            <CodePreview
              code={datasetCells(target, { kind: 'read', options }, outline)[0]}
              form={form}
              languages={languages}
            />
            {warningsFor(target, options).map((warning, index) => (
              <Notice key={index} kind="warning">
                {describeWarning(warning)}
              </Notice>
            ))}
          </>
        )}
        <Submission run={mistake ? undefined : () => options} />
      </div>
    </>
  );
}

export function chooseReadOptions(
  workbench: Workbench,
  target: Target,
  outline: Outline
): Promise<ReadOptions | null> {
  return showForm({
    title: trans.__('Read %1', target.dataset.name),
    acceptLabel: trans.__('Insert Cell'),
    className: 'jp-mod-wide',
    body: <ReadForm {...{ workbench, target, outline }} />
  });
}
