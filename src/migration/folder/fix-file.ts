import {
  applyFixToNotebook,
  findPaired,
  holdsSameCells,
  readNotebook,
  readRecord,
  type Fix,
  type Options,
  type SourceDocument
} from '../../engine';
import { trans } from '../../lab/translation';
import { messageOf } from '../errors';
import type { MigrationModel } from '../model';
import { scanInSlices } from '../scanner';
import type { MigrationTracker } from '../tracker';
import type { FileResult, Snapshot } from './results';

/** `unsaved`: fixed in an open document that had unsaved changes, which are the user's to save. */
type Verdict = 'fixed' | 'unsaved' | 'changed' | 'read-only';

export type FixOutcome =
  | { readonly path: string; readonly verdict: Verdict }
  | {
      readonly path: string;
      readonly verdict: 'failed';
      readonly cause: string;
    };

export interface FixRequest {
  readonly options: Options;
  /** The names of the kernels that notebooks may be switched to. */
  readonly kernels: readonly string[];
}

interface FileFixRequest extends FixRequest {
  readonly label: string;
  readonly tracker: MigrationTracker;
}

export async function safeFixFor(
  source: SourceDocument,
  { options, kernels }: FixRequest
): Promise<Fix | undefined> {
  const scan = await scanInSlices(source, options);
  const target = scan?.language && options.kernels[scan.language];
  return scan?.fixAll({ kernel: !!target && kernels.includes(target.name) });
}

/** Opening a file may give its cells new ids and its lines new endings, which is no change. */
function substance({ cells, metadata }: SourceDocument): string {
  return JSON.stringify([
    readRecord(metadata).ignored ?? [],
    cells.map(({ type, source }) => [type, source.replaceAll('\r\n', '\n')])
  ]);
}

/** The fix that was previewed, made again for the cells of `current`; none if they differ. */
async function fixIfUnchanged(
  { source }: Snapshot,
  current: SourceDocument,
  request: FixRequest
): Promise<Fix | undefined> {
  return substance(current) === substance(source)
    ? safeFixFor({ ...source, ...current }, request)
    : undefined;
}

async function fixOpenFile(
  model: MigrationModel,
  snapshot: Snapshot,
  request: FileFixRequest
): Promise<Verdict> {
  const { context, document } = model;
  if (document.readOnly) {
    return 'read-only';
  }
  const { contents } = request.tracker.host.files;
  const onDisk = await contents.get(context.path, { content: false });
  const changedOnDisk =
    !context.model.collaborative &&
    onDisk.last_modified !== context.contentsModel?.last_modified;
  const fix = await fixIfUnchanged(snapshot, document.read(), request);
  if (!fix || changedOnDisk) {
    return 'changed';
  }
  await context.createCheckpoint();
  const wasDirty = context.model.dirty;
  if (!(await model.apply(fix, request.label))) {
    return 'changed';
  }
  if (wasDirty) {
    return 'unsaved';
  }
  await model.save();
  return 'fixed';
}

async function fixClosedFile(
  path: string,
  snapshot: Snapshot,
  request: FileFixRequest
): Promise<Verdict> {
  const { files, links } = request.tracker.host;
  const { content, last_modified, writable } = await files.get(path);
  const { source, lastModified = last_modified } = snapshot;
  if (lastModified !== last_modified) {
    return 'changed';
  }
  if (!writable) {
    return 'read-only';
  }
  const current = source.file
    ? { ...source, cells: [{ ...source.cells[0], source: content }] }
    : readNotebook(content);
  const fix = await fixIfUnchanged(snapshot, current, request);
  if (!fix) {
    return 'changed';
  }
  const text = source.file
    ? fix.after.cells[0].source
    : applyFixToNotebook(content, fix);
  if (text !== content) {
    const paired = source.file
      ? []
      : [...(await findPaired(path, current, links.read)).values()];
    if (!paired.every(twin => holdsSameCells(twin, current))) {
      throw new Error(
        trans.__(
          'Its paired text file has other cells. Open the notebook, save it, and scan again.'
        )
      );
    }
    await files.contents.createCheckpoint(path);
    // Jupytext writes the paired text only when a notebook is saved as one.
    await (paired.length > 0
      ? files.contents.save(path, {
          type: 'notebook',
          format: 'json',
          content: JSON.parse(text)
        })
      : files.write(path, text));
  }
  await files.create(fix.files);
  return 'fixed';
}

/** Applies a file's safe fixes after a checkpoint, through its open document if it has one. */
export async function fixFile(
  { path, snapshot }: FileResult,
  request: FileFixRequest
): Promise<FixOutcome> {
  try {
    const model = request.tracker.find(path);
    const verdict = await (model
      ? fixOpenFile(model, snapshot!, request)
      : fixClosedFile(path, snapshot!, request));
    return { path, verdict };
  } catch (error) {
    return { path, verdict: 'failed', cause: messageOf(error) };
  }
}
