import { NotebookPanel } from '@jupyterlab/notebook';
import React from 'react';

import { ActionButton, Message, Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import type { CellVerdict } from '../../outputs';
import { revealFinding } from '../reveal';
import type { Tracked } from '../tracker';
import { Paged } from '../views/parts';
import { causesOf } from './causes';
import { hasOutputs, showSideBySide } from './side-by-side';
import { summarise, VerdictTag } from './verdict';
import type { Report } from './types';

interface Props {
  tracked: Tracked;
  report: Report;
}

function Link(props: {
  onClick: () => void;
  children: React.ReactNode;
}): React.ReactElement {
  return (
    <button type="button" className="jp-SparkMigrate-verdictLink" {...props} />
  );
}

function CellItem(props: Props & { cell: CellVerdict }): React.ReactElement {
  const { tracked, report, cell } = props;
  const { id = null, index } = cell.old;
  const { needs, findings } = causesOf(
    cell,
    report.needs,
    tracked.model.findings
  );
  return (
    <li className="jp-SparkMigrate-verdict">
      <div>
        <Link
          onClick={() =>
            void revealFinding(tracked, { cellId: id, start: 0, end: 0 })
          }
        >
          {trans.__('Cell %1', index + 1)}
        </Link>
        <VerdictTag verdict={cell.verdict} />
      </div>
      <Message text={cell.detail} />
      {needs.map(need => (
        <React.Fragment key={`${need.kind} ${need.value}`}>
          <Link onClick={() => void revealFinding(tracked, need)}>
            {trans.__('It needs %1', need.value)}
          </Link>
          <Message text={need.message} />
        </React.Fragment>
      ))}
      {findings.map(finding => (
        <Link
          key={finding.key}
          onClick={() => {
            tracked.model.selectedKey = finding.key;
            void revealFinding(tracked, finding);
          }}
        >
          {trans.__('See the finding %1', finding.rule)}
        </Link>
      ))}
    </li>
  );
}

function CellList({
  cells,
  ...props
}: Props & { cells: readonly CellVerdict[] }): React.ReactElement {
  return (
    <Paged items={cells}>
      {shown => (
        <ul>
          {shown.map(cell => (
            <CellItem key={cell.old.index} cell={cell} {...props} />
          ))}
        </ul>
      )}
    </Paged>
  );
}

export function Results(props: Props): React.ReactElement {
  const { tracked, report } = props;
  const { widget, model } = tracked;
  const { verdicts, cancelled } = report;
  const wrong = verdicts.filter(({ verdict }) =>
    ['differs', 'failed'].includes(verdict)
  );
  const unchecked = verdicts.filter(({ verdict }) => verdict === 'unchecked');
  const qualified = verdicts.filter(({ qualified }) => qualified);
  const toCompare = [...wrong, ...unchecked].filter(hasOutputs);
  const code = model.document.read().cells.filter(c => c.type === 'code');
  const isCurrent =
    code.length === verdicts.length &&
    code.every(({ source }, at) => source === verdicts[at].old.source);
  const folded = [
    [trans.__('Unchecked (%1)', unchecked.length), unchecked],
    [trans.__('The same, with a remark (%1)', qualified.length), qualified]
  ] as const;
  return (
    <>
      <Notice kind={wrong.length > 0 || cancelled ? 'warning' : 'info'}>
        <strong>{summarise(verdicts)}</strong>
        {cancelled && <p>{trans.__('The run was cancelled.')}</p>}
        {!isCurrent && <p>{trans.__('The code has changed since.')}</p>}
      </Notice>
      {widget instanceof NotebookPanel && toCompare.length > 0 && (
        <ActionButton
          look={wrong.length > 0 ? 'primary' : 'plain'}
          onClick={() =>
            void showSideBySide(toCompare, widget.content.rendermime)
          }
        >
          {trans.__('Show old beside new')}
        </ActionButton>
      )}
      {wrong.length > 0 && <CellList cells={wrong} {...props} />}
      {folded.map(
        ([title, cells], at) =>
          cells.length > 0 && (
            <details key={at} open={wrong.length === 0}>
              <summary>{title}</summary>
              <CellList cells={cells} {...props} />
            </details>
          )
      )}
    </>
  );
}
