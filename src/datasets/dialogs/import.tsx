import { PathExt } from '@jupyterlab/coreutils';
import type { IOptionProps } from '@jupyterlab/ui-components';
import React, { useState } from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type {
  CatalogClient,
  DatasetDetail,
  ImportOptions,
  ImportResult
} from '../api';
import { useFetch } from '../views/hooks';
import { RowsTable } from '../views/rows-table';
import { Failure } from '../views/status';
import { formatRows } from '../wording';
import { Input, Labelled, Select } from './controls';
import { showForm, Submission } from './form-dialog';

const ENCODINGS = [
  'UTF-8',
  'UTF-16',
  'Windows-1250',
  'Windows-1251',
  'Windows-1252',
  'Shift_JIS',
  'GB18030'
];

function Overrides(props: {
  options: ImportOptions;
  set: (option: string, value: string | number) => void;
}): JSX.Element {
  const { options, set } = props;
  const labelled = (labels: Record<string, string>): IOptionProps[] =>
    Object.entries(labels).map(([value, label]) => ({ value, label }));
  const selects: [string, string, (string | IOptionProps)[]][] = [
    [
      'format',
      trans.__('Format'),
      labelled({
        csv: 'CSV',
        tsv: 'TSV',
        jsonl: 'JSON Lines',
        parquet: 'Parquet'
      })
    ],
    ['encoding', trans.__('Encoding'), ENCODINGS],
    [
      'delimiter',
      trans.__('Delimiter'),
      labelled({
        ',': trans.__('Comma'),
        ';': trans.__('Semicolon'),
        '\t': trans.__('Tab'),
        '|': trans.__('Vertical bar')
      })
    ],
    ['decimal', trans.__('Decimal mark'), labelled({ '.': '1.5', ',': '1,5' })],
    [
      'dateOrder',
      trans.__('Date order'),
      labelled({
        dmy: trans.__('Day, month, year'),
        mdy: trans.__('Month, day, year'),
        ymd: trans.__('Year, month, day'),
        text: trans.__('Keep as text')
      })
    ]
  ];
  const detect = trans.__('Detect');
  return (
    <details>
      <summary>{trans.__('Change how the file is read')}</summary>
      <div className="jp-SparkMigrate-grid">
        {selects.map(([option, label, choices]) => (
          <Labelled key={option} label={label}>
            <Select
              value={`${options[option] ?? ''}`}
              options={[{ value: '', label: detect }, ...choices]}
              onChange={value => set(option, value)}
            />
          </Labelled>
        ))}
        <Labelled label={trans.__('Header line (0 for none)')}>
          <Input
            type="number"
            min={0}
            placeholder={detect}
            value={`${options.headerLine ?? ''}`}
            onChange={line => set('headerLine', line && Number(line))}
          />
        </Labelled>
      </div>
    </details>
  );
}

function Detected({ result }: { result: ImportResult }): JSX.Element {
  const facts = [
    ...result.detected,
    { label: trans.__('Data'), value: formatRows(result.rows) }
  ];
  return (
    <>
      <dl className="jp-SparkMigrate-facts">
        {facts.map(({ label, value }, index) => (
          <React.Fragment key={index}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </React.Fragment>
        ))}
      </dl>
      <RowsTable rows={result.preview} fields={result.fields} />
    </>
  );
}

function ImportForm(props: {
  client: CatalogClient;
  path: string;
}): JSX.Element {
  const { client, path } = props;
  const [name, setName] = useState(
    PathExt.basename(path, PathExt.extname(path))
  );
  const [options, setOptions] = useState<ImportOptions>({});
  const { value, problem, loading } = useFetch(
    () => client.importFile({ path, options, dryRun: true }),
    [options]
  );
  const set = (option: string, choice: string | number): void =>
    setOptions(
      Object.fromEntries(
        Object.entries({ ...options, [option]: choice }).filter(
          ([, given]) => given !== ''
        )
      )
    );
  const run = async (): Promise<DatasetDetail | null> =>
    (await client.importFile({ path, options, name: name.trim() })).dataset;
  const { option, choices } = problem ?? {};

  return (
    <>
      <Labelled label={trans.__('Dataset name')}>
        <Input autoFocus value={name} onChange={setName} />
      </Labelled>
      {value && <Detected result={value} />}
      {loading && <Notice>{trans.__('Reading the file…')}</Notice>}
      {problem && (
        <Failure
          problem={problem}
          actions={choices?.map(choice => ({
            label: choice.label,
            run: () => set(option!, choice.value)
          }))}
        />
      )}
      <Overrides options={options} set={set} />
      <Submission
        run={value && !loading && name.trim() ? run : undefined}
        busyText={trans.__('Importing…')}
      />
    </>
  );
}

/** Shows what a file holds, and copies it into the local catalog. Null if that was cancelled. */
export function importDataset(
  client: CatalogClient,
  path: string
): Promise<DatasetDetail | null> {
  return showForm({
    title: trans.__('Import %1', PathExt.basename(path)),
    acceptLabel: trans.__('Import'),
    body: <ImportForm client={client} path={path} />
  });
}
