import React from 'react';

import { RULES } from '../../engine';
import { ActionButton, Message, Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { TargetDetails } from '../target/target-fields';
import { LevelCounts } from '../views/parts';
import { FileGroup, type OpenHandler } from './file-group';
import type { FixOutcome } from './fix-file';
import type { FolderModel } from './folder-model';
import { NeedsTable } from './needs-table';
import { byRule, byStatus, pathWithin } from './results';

interface ModelProps {
  model: FolderModel;
}

function ProgressLine({ model }: ModelProps): React.ReactElement | null {
  if (!model.progress) {
    return null;
  }
  const { task, done, total } = model.progress;
  const text =
    total === null
      ? trans.__('Looking for notebooks and source files…')
      : task === 'scan'
        ? trans.__('Scanned %1 of %2 files', done, total)
        : trans.__('Fixed %1 of %2 files', done, total);
  return (
    <div className="jp-SparkMigrate-progress">
      <progress
        aria-label={text}
        {...(total !== null && { value: done, max: total })}
      />
      <span>{text}</span>
      <ActionButton onClick={() => model.cancel()}>
        {trans.__('Cancel')}
      </ActionButton>
    </div>
  );
}

function remarkOn(outcome: FixOutcome): string {
  switch (outcome.verdict) {
    case 'fixed':
      return '';
    case 'unsaved':
      return trans.__(
        'fixed in its tab, and not saved, since it has other unsaved changes.'
      );
    case 'changed':
      return trans.__('skipped, since it changed after the scan.');
    case 'read-only':
      return trans.__('skipped, since it is read-only.');
    case 'failed':
      return trans.__('failed: %1', outcome.cause);
  }
}

function Outcomes({ model }: ModelProps): React.ReactElement | null {
  const { outcomes, folder } = model;
  const fixed = outcomes.filter(({ verdict }) =>
    ['fixed', 'unsaved'].includes(verdict)
  );
  const remarkable = outcomes.filter(({ verdict }) => verdict !== 'fixed');
  return outcomes.length === 0 ? null : (
    <Notice kind={remarkable.length > 0 ? 'warning' : 'info'}>
      <p>{trans._n('Fixed %1 file.', 'Fixed %1 files.', fixed.length)}</p>
      {remarkable.map(outcome => (
        <p key={outcome.path}>
          <b>{pathWithin(folder, outcome.path)}</b>: {remarkOn(outcome)}
        </p>
      ))}
    </Notice>
  );
}

function RuleTable(
  props: ModelProps & {
    chosen: string | null;
    onChoose: (rule: string | null) => void;
  }
): React.ReactElement | null {
  const { model, chosen, onChoose } = props;
  const groups = byRule(model.results);
  return groups.length === 0 ? null : (
    <section>
      <h3>{trans.__('Findings by rule')}</h3>
      <table className="jp-SparkMigrate-table">
        <thead>
          <tr>
            <th>{trans.__('Rule')}</th>
            <th>{trans.__('Problem')}</th>
            <th>{trans.__('Files')}</th>
            <th>{trans.__('Findings')}</th>
          </tr>
        </thead>
        <tbody>
          {groups.map(({ rule, paths, findings }) => (
            <tr
              key={rule}
              className={rule === chosen ? 'jp-mod-selected' : undefined}
            >
              <td>
                <button
                  type="button"
                  className="jp-SparkMigrate-link"
                  title={trans.__('Show only the findings of this rule')}
                  aria-pressed={rule === chosen}
                  onClick={() => onChoose(rule === chosen ? null : rule)}
                >
                  {rule}
                </button>
              </td>
              <td>
                <Message
                  text={RULES.find(({ id }) => id === rule)?.summary ?? ''}
                />
              </td>
              <td>{paths.size}</td>
              <td>
                <LevelCounts findings={findings} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Report(
  props: ModelProps & {
    onOpen: OpenHandler;
    onFix: () => Promise<void>;
    onSave: () => Promise<void>;
  }
): React.ReactElement {
  const { model, onOpen, onFix, onSave } = props;
  const { folder, results, progress } = model;
  const [chosenRule, setRule] = React.useState<string | null>(null);
  const [isAsking, setAsking] = React.useState(false);
  const isBusy = progress !== null || isAsking;
  const findings = results.flatMap(result => result.findings);
  const rule = findings.some(each => each.rule === chosenRule)
    ? chosenRule
    : null;
  const groups = byStatus(results);

  return (
    <div className="jp-SparkMigrate-page">
      <div className="jp-SparkMigrate-pageHead">
        <h2>{trans.__('Migration report: %1', `/${folder}`)}</h2>
        <div className="jp-SparkMigrate-buttons">
          <ActionButton
            look="primary"
            disabled={isBusy || !findings.some(({ level }) => level === 'safe')}
            onClick={() => {
              setAsking(true);
              void onFix().then(() => setAsking(false));
            }}
          >
            {trans.__('Fix all safe…')}
          </ActionButton>
          <ActionButton disabled={isBusy} onClick={() => void onSave()}>
            {trans.__('Save as Markdown')}
          </ActionButton>
          <ActionButton disabled={isBusy} onClick={() => void model.scan()}>
            {trans.__('Scan again')}
          </ActionButton>
        </div>
      </div>
      <TargetDetails settings={model.settings} />
      <ProgressLine model={model} />
      <Outcomes model={model} />
      {model.wasCancelled && (
        <Notice kind="warning">
          {trans.__('The scan was cancelled, so files are missing.')}
        </Notice>
      )}
      <dl className="jp-SparkMigrate-statuses">
        {groups.map(({ status, name, results: { length } }) => (
          <div
            key={status}
            className={`jp-mod-${length > 0 ? status : 'none'}`}
          >
            <dt>{name}</dt>
            <dd>{length}</dd>
          </div>
        ))}
      </dl>
      {!progress && (
        <>
          <RuleTable model={model} chosen={rule} onChoose={setRule} />
          <NeedsTable model={model} onOpen={onOpen} />
          {groups.map(group => (
            <FileGroup
              key={group.status}
              {...{ group, folder, rule, onOpen }}
            />
          ))}
        </>
      )}
    </div>
  );
}
