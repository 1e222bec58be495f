import React from 'react';

import type { CellChange, Finding, Fix, Scan } from '../../engine';
import { readKernel } from '../../engine/core/kernelspec';
import { DEFAULT_OPTIONS } from '../../engine/core/options';
import { maskSecrets } from '../../engine/core/secrets';
import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { messageOf } from '../errors';
import { Diff } from './diff';
import { Paged } from './parts';

/** One part of a fix, ready to show. */
export interface Change {
  readonly id: string;
  readonly title: string;
  readonly before: string;
  readonly after: string;
  /** Its ending names the language. */
  readonly fileName: string;
}

const ENDINGS = { python: '.py', scala: '.scala', r: '.r' };

/** Hides in a preview what the findings hide. */
function maskFor(
  fix: Fix,
  findings: readonly Finding[]
): (text: string) => string {
  const secrets = findings.flatMap(({ cellIndex, start, end, code }) => {
    const text = fix.before.cells[cellIndex ?? -1]?.source.slice(start, end);
    return text && text !== code ? [{ text, code }] : [];
  });
  return source =>
    maskSecrets(
      secrets.reduce(
        (masked, { text, code }) => masked.replaceAll(text, () => code),
        source
      )
    );
}

/** The cells and files that `fix` changes, given the findings that it was made from. */
export function changesOf(fix: Fix, findings: readonly Finding[]): Change[] {
  const mask = maskFor(fix, findings);
  const numbers = new Map(
    fix.before.cells.map(({ id }, index) => [id, index + 1])
  );
  const titleOf = (change: CellChange): string => {
    if (change.kind === 'insert') {
      return change.aboveId === null
        ? trans.__('New cell at the end')
        : trans.__('New cell above cell %1', numbers.get(change.aboveId));
    }
    const number = numbers.get(change.cellId);
    if (change.kind === 'remove') {
      return trans.__('Cell %1, removed', number);
    }
    return fix.before.file ? '' : trans.__('Cell %1', number);
  };
  const { language } = readKernel(fix.before.metadata, DEFAULT_OPTIONS);
  const fileName = fix.before.file?.path ?? ENDINGS[language ?? 'python'];
  return [
    ...fix.cells.map(change => ({
      id: change.cellId,
      title: titleOf(change),
      fileName,
      before: 'before' in change ? mask(change.before) : '',
      after: 'after' in change ? mask(change.after) : ''
    })),
    ...fix.files.map(({ path, text, executable }) => {
      const name = path.slice(path.lastIndexOf('/') + 1);
      return {
        id: path,
        fileName: name,
        title: executable
          ? trans.__(
              'New file %1 (JupyterLab cannot make it executable: run it with bash)',
              name
            )
          : trans.__('New file %1', name),
        before: '',
        after: text
      };
    })
  ];
}

export function Changes(props: {
  changes: readonly Change[];
  children?: React.ReactNode;
}): React.ReactElement {
  return (
    <div className="jp-SparkMigrate-changes">
      {props.children}
      <Paged items={props.changes}>
        {changes =>
          changes.map(({ id, title, ...texts }) => (
            <figure key={id}>
              {title && <figcaption>{title}</figcaption>}
              <Diff {...texts} />
            </figure>
          ))
        }
      </Paged>
    </div>
  );
}

/** All that one finding's fix changes, its own cell first. */
export function FindingChanges(props: {
  scan: Scan;
  finding: Finding;
}): React.ReactElement {
  const { scan, finding } = props;
  const changes = React.useMemo(() => {
    try {
      const isOwn = ({ id }: Change): number => Number(id === finding.cellId);
      return changesOf(scan.fix(finding), scan.findings).sort(
        (a, b) => isOwn(b) - isOwn(a)
      );
    } catch (error) {
      return messageOf(error);
    }
  }, [scan, finding]);

  return typeof changes === 'string' ? (
    <Notice kind="error">{changes}</Notice>
  ) : (
    <Changes changes={changes}>
      {changes.length > 1 && (
        <p className="jp-SparkMigrate-aside">
          {trans.__('This fix changes %1 places at once:', changes.length)}
        </p>
      )}
    </Changes>
  );
}
