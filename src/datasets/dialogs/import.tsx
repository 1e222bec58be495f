import { Dialog, Notification, showDialog } from '@jupyterlab/apputils';
import { PathExt } from '@jupyterlab/coreutils';
import type { IOptionProps } from '@jupyterlab/ui-components';
import { UUID } from '@lumino/coreutils';
import React, { useEffect, useState } from 'react';

import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type {
  CatalogClient,
  DatasetDetail,
  ImportOptions,
  ImportProgress,
  ImportResult
} from '../api';
import { IMPORTABLE } from '../importable';
import { useFetch } from '../views/hooks';
import { RowsTable } from '../views/rows-table';
import { formatRows } from '../wording';
import { Input, Labelled, Select } from './controls';
import { Question, showForm, Submission } from './form-dialog';

const POLL_MS = 300;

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
    [
      'quoting',
      trans.__('A quote in a value'),
      labelled({
        double: trans.__('Is doubled'),
        backslash: trans.__('Follows a backslash (Spark)'),
        none: trans.__('Is an ordinary character')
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
  const rows = formatRows(result.rows);
  const facts = [
    ...result.detected,
    {
      label: trans.__('Data'),
      value: result.sampled
        ? trans.__('A sample of %1. The import checks every row.', rows)
        : rows
    }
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

function Progress(props: {
  client: CatalogClient;
  id: string;
  cancelling: boolean;
}): JSX.Element {
  const { client, id, cancelling } = props;
  const [progress, setProgress] = useState<ImportProgress>();
  useEffect(() => {
    // The import may not have begun yet, or be over. Its own request reports any failure.
    const poll = (): void =>
      void (
        cancelling ? client.cancelImport(id) : client.importProgress(id)
      ).then(setProgress, () => undefined);
    const timer = setInterval(poll, POLL_MS);
    if (cancelling) {
      poll();
    }
    return () => clearInterval(timer);
  }, [cancelling]);
  const writing = progress?.step === 'writing';
  const step = writing
    ? trans.__('Writing the dataset…')
    : trans.__('Checking every value…');
  return (
    <Notice>
      <Labelled label={cancelling ? trans.__('Cancelling…') : step}>
        <progress max={2} value={progress && progress.done + Number(writing)} />
      </Labelled>
    </Notice>
  );
}

/** Tells what the whole file showed and the sample did not. */
function reportSurprises(sample: ImportResult, whole: ImportResult): void {
  const facts = ({ detected, fields }: ImportResult): string[] => [
    ...detected.map(({ label, value }) => `${label}: ${value}`),
    ...fields.map(({ name, type }) => trans.__('%1 is of type %2', name, type))
  ];
  const known = new Set(facts(sample));
  const news = facts(whole).filter(fact => !known.has(fact));
  if (news.length > 0) {
    const title = trans.__('The whole file differs from its sample');
    Notification.warning(title, {
      autoClose: false,
      actions: [
        {
          label: trans.__('Show'),
          callback: () =>
            void showDialog({
              title,
              body: (
                <ul>
                  {news.map(fact => (
                    <li key={fact}>{fact}</li>
                  ))}
                </ul>
              ),
              buttons: [Dialog.okButton()]
            })
        }
      ]
    });
  }
}

function ImportForm(props: {
  client: CatalogClient;
  path: string;
}): JSX.Element {
  const { client, path } = props;
  const [name, setName] = useState(
    PathExt.basename(path).replace(IMPORTABLE, '')
  );
  const [options, setOptions] = useState<ImportOptions>({});
  const { value, problem, loading } = useFetch(
    () => client.importFile({ path, options, dryRun: true, sample: true }),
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
  const [id] = useState(UUID.uuid4);
  const [cancelling, setCancelling] = useState(false);
  const run = async (): Promise<DatasetDetail | null> => {
    setCancelling(false);
    const result = await client.importFile({
      path,
      options,
      id,
      name: name.trim()
    });
    reportSurprises(value!, result);
    return result.dataset;
  };

  return (
    <>
      <Labelled label={trans.__('Dataset name')}>
        <Input autoFocus value={name} onChange={setName} />
      </Labelled>
      {value && <Detected result={value} />}
      {loading && <Notice>{trans.__('Reading the file…')}</Notice>}
      {problem && <Question problem={problem} answer={set} />}
      <Overrides options={options} set={set} />
      <Submission
        run={value && !loading && name.trim() ? run : undefined}
        busy={<Progress {...{ client, id, cancelling }} />}
        cancel={() => setCancelling(true)}
        answer={set}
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
