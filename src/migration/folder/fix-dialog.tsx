import { Dialog, showDialog } from '@jupyterlab/apputils';
import React from 'react';

import { isEmptyFix, type Kernel } from '../../engine';
import { Notice } from '../../lab/controls';
import { trans } from '../../lab/translation';
import { messageOf } from '../errors';
import { nextTask } from '../scanner';
import { Changes, changesOf, type Change } from '../views/changes';
import { LevelCounts, Paged } from '../views/parts';
import { describeWaiting } from '../wording';
import { safeFixFor, type FixRequest } from './fix-file';
import { pathWithin, type FileResult } from './results';

export interface FilePreview {
  readonly result: FileResult;
  readonly changes: readonly Change[];
  readonly kernel?: Kernel;
  readonly createsFiles?: boolean;
  /** Why some of its safe fixes are left out. */
  readonly waiting?: string;
  /** Why the file has no fix. */
  readonly problem?: string;
}

/** What the safe fixes would do to each file that has any. */
export async function previewFixes(
  results: readonly FileResult[],
  request: FixRequest
): Promise<FilePreview[]> {
  const previews: FilePreview[] = [];
  for (const result of results) {
    try {
      const fix =
        result.snapshot && (await safeFixFor(result.snapshot.source, request));
      if (fix && (fix.waiting || !isEmptyFix(fix))) {
        const changes = changesOf(fix, result.findings);
        previews.push({
          result,
          changes,
          kernel: fix.kernel,
          waiting: describeWaiting(fix),
          createsFiles: fix.files.length > 0
        });
        await nextTask();
      }
    } catch (error) {
      previews.push({ result, changes: [], problem: messageOf(error) });
    }
  }
  return previews;
}

function FileChanges(props: {
  name: string;
  preview: FilePreview;
  initiallyOpen: boolean;
}): React.ReactElement {
  const { name, preview, initiallyOpen } = props;
  const { result, changes, kernel, waiting, problem } = preview;
  const [isOpen, setOpen] = React.useState(initiallyOpen);
  return (
    <details
      open={isOpen}
      onToggle={event => setOpen(event.currentTarget.open)}
    >
      <summary>
        <b>{name}</b>{' '}
        <span className="jp-SparkMigrate-aside">
          <LevelCounts findings={result.findings} />
          {kernel &&
            ` · ${trans.__('moves to the kernel %1', kernel.displayName)}`}
          {waiting && ` · ${trans.__('waits for a review')}`}
        </span>
      </summary>
      {waiting && <Notice kind="warning">{waiting}</Notice>}
      {problem && <Notice kind="error">{problem}</Notice>}
      {isOpen && <Changes changes={changes} />}
    </details>
  );
}

/** Resolves to whether kernels are to be switched too, or to null if the user declines. */
export async function askToFixFolder(
  folder: string,
  previews: readonly FilePreview[]
): Promise<{ switchKernels: boolean } | null> {
  const switches = previews.filter(({ kernel }) => kernel).length;
  const fixable = previews.filter(
    ({ changes, kernel }) => changes.length > 0 || kernel
  ).length;
  const { button, isChecked } = await showDialog({
    title:
      fixable > 0
        ? trans._n('Fix %1 File', 'Fix %1 Files', fixable)
        : trans.__('Nothing Can Be Fixed Yet'),
    body: (
      <div className="jp-SparkMigrate-dialog jp-mod-folder">
        <p>
          {trans.__(
            'Each file gets a checkpoint first, which replaces its last one. A file that has changed since the scan is skipped.'
          )}
        </p>
        <div className="jp-SparkMigrate-preview">
          <Paged items={previews}>
            {shown =>
              shown.map((preview, index) => (
                <FileChanges
                  key={preview.result.path}
                  name={pathWithin(folder, preview.result.path)}
                  preview={preview}
                  initiallyOpen={index === 0 || preview.problem !== undefined}
                />
              ))
            }
          </Paged>
        </div>
      </div>
    ),
    checkbox:
      switches > 0
        ? {
            label: trans._n(
              'Switch the kernel of %1 notebook too. If it is open, its variables will be lost.',
              'Switch the kernels of %1 notebooks too. Those that are open will lose their variables.',
              switches
            ),
            checked: true
          }
        : null,
    buttons:
      fixable > 0
        ? [Dialog.cancelButton(), Dialog.okButton({ label: trans.__('Fix') })]
        : [Dialog.cancelButton({ label: trans.__('Close') })]
  });
  return button.accept ? { switchKernels: isChecked === true } : null;
}
