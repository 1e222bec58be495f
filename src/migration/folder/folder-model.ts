import { PathExt } from '@jupyterlab/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';

import {
  isNotebookFile,
  isProseFile,
  readNotebook,
  runsNotebooks,
  SourceFileLoader,
  withLinks,
  type Options,
  type RunGraph,
  type SourceDocument
} from '../../engine';
import type { IMigrationSettings } from '../../lab/settings';
import { messageOf } from '../errors';
import { needsInSlices, scanInSlices } from '../scanner';
import type { MigrationTracker } from '../tracker';
import { fixFile, type FixOutcome, type FixRequest } from './fix-file';
import type { FileResult, Snapshot } from './results';
import { walk } from './walk';

/** Enough to hide the network, and few enough to leave JupyterLab some connections. */
const FILES_AT_ONCE = 4;

export interface Progress {
  readonly task: 'scan' | 'fix';
  readonly done: number;
  /** Null while the folder is being listed. */
  readonly total: number | null;
}

/** The findings in a folder, and the fixes across it. */
export class FolderModel {
  /** In order of path; complete unless `progress` or `wasCancelled` says otherwise. */
  results: readonly FileResult[] = [];
  /** Null when idle. */
  progress: Progress | null = null;
  wasCancelled = false;
  /** What the last "Fix all safe" did to each file. */
  outcomes: readonly FixOutcome[] = [];
  /** The settings that the results were found with. */
  options: Options;

  constructor(
    readonly folder: string,
    private readonly _tracker: MigrationTracker
  ) {
    this.options = this.settings.options;
    this.settings.changed.connect(this._followSettings, this);
  }

  get settings(): IMigrationSettings {
    return this._tracker.host.settings;
  }

  get changed(): ISignal<FolderModel, void> {
    return this._changed;
  }

  cancel(): void {
    this._abort.abort();
  }

  async scan(outcomes: readonly FixOutcome[] = []): Promise<void> {
    const { files, settings } = this._tracker.host;
    const signal = this._start();
    const results: FileResult[] = [];
    const paths: string[] = [];
    this.results = results;
    this.outcomes = outcomes;
    this.options = settings.options;
    this._report({ task: 'scan', done: 0, total: null });
    await walk(files, this.folder, {
      signal,
      onFile: path => paths.push(path),
      onError: (path, error) =>
        results.push({
          path,
          findings: [],
          needs: [],
          problem: messageOf(error)
        })
    });

    const loader = new SourceFileLoader(files);
    const parents = new Map<string, SourceDocument>();
    const queue = paths.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const path of queue) {
        if (signal.aborted) {
          return;
        }
        const result = await this._scanFile(path, loader, parents);
        if (!isProseFile(path) || result.findings.length > 0) {
          results.push(result);
        }
        if (this._abort.signal === signal) {
          this._report({ task: 'scan', done: ++done, total: paths.length });
        }
      }
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
    // Only now is it known which notebooks run each other.
    const graph = await this._tracker.host.links.follow(
      parents,
      this.folder ? [PathExt.dirname(this.folder)] : []
    );
    for (const [index, { path }] of results.entries()) {
      if (graph.has(path) && !signal.aborted) {
        results[index] = await this._scanFile(path, loader, parents, graph);
      }
    }
    if (this._abort.signal !== signal) {
      return;
    }
    results.sort((a, b) => a.path.localeCompare(b.path));
    this.wasCancelled = signal.aborted;
    this._report(null);
  }

  /** Applies the safe fixes to `targets`, one file after the other, and scans again. */
  async fix(
    targets: readonly FileResult[],
    how: FixRequest & { label: string }
  ): Promise<void> {
    const signal = this._start();
    const outcomes: FixOutcome[] = [];
    for (const target of targets) {
      if (signal.aborted) {
        break;
      }
      this._report({
        task: 'fix',
        done: outcomes.length,
        total: targets.length
      });
      outcomes.push(
        await fixFile(target, {
          ...how,
          tracker: this._tracker
        })
      );
    }
    if (!this._isDisposed) {
      await this.scan(outcomes);
    }
  }

  dispose(): void {
    this._isDisposed = true;
    this.cancel();
    Signal.clearData(this);
  }

  private async _scanFile(
    path: string,
    loader: SourceFileLoader,
    parents: Map<string, SourceDocument>,
    graph?: RunGraph
  ): Promise<FileResult> {
    try {
      const read = await this._read(path, loader);
      const snapshot = { ...read, source: withLinks(read.source, path, graph) };
      if (!read.source.file && runsNotebooks(read.source)) {
        parents.set(path, read.source);
      }
      const scan = await scanInSlices(snapshot.source, this.options);
      const findings = scan?.findings ?? [];
      return {
        path,
        findings,
        needs: await needsInSlices(snapshot.source, this.options, scan),
        problem: scan?.problems.join(' ') || undefined,
        snapshot: findings.length > 0 ? snapshot : undefined
      };
    } catch (error) {
      return { path, findings: [], needs: [], problem: messageOf(error) };
    }
  }

  /** An open document counts with its unsaved changes. */
  private async _read(
    path: string,
    loader: SourceFileLoader
  ): Promise<Snapshot> {
    const parse = async (text: string): Promise<SourceDocument> =>
      isNotebookFile(path) ? readNotebook(text) : loader.load(path, text);
    const open = this._tracker.find(path)?.document;
    if (open) {
      const source = open.read();
      return {
        source: open.notebook ? source : await parse(source.cells[0].source)
      };
    }
    const { content, last_modified } = await this._tracker.host.files.get(path);
    return { source: await parse(content), lastModified: last_modified };
  }

  /** Row counts from the dataset browser are a Map, which JSON leaves out: they start no scan. */
  private _followSettings(): void {
    const hasChanged =
      JSON.stringify(this.settings.options) !== JSON.stringify(this.options);
    // Fixing ends with a scan of its own.
    if (hasChanged && this.progress?.task !== 'fix') {
      void this.scan();
    }
  }

  /** Ends the task that is under way. */
  private _start(): AbortSignal {
    this.cancel();
    this.wasCancelled = false;
    this._abort = new AbortController();
    return this._abort.signal;
  }

  private _report(progress: Progress | null): void {
    this.progress = progress;
    this._changed.emit();
  }

  private _abort = new AbortController();
  private _isDisposed = false;
  private readonly _changed = new Signal<FolderModel, void>(this);
}
