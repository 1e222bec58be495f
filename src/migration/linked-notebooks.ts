import { PathExt } from '@jupyterlab/coreutils';
import type { Contents } from '@jupyterlab/services';

import type { Options, RunGraph, SourceDocument } from '../engine';
import type { Files } from './document/files';

/** So much of a folder is fetched, the smallest notebooks first, to find those that run another. */
const MAX_NEIGHBOURS = 100;
const MAX_NEIGHBOUR_BYTES = 20e6;
/** Typing causes many scans, and other programs change files unannounced. */
const LISTING_LIFE_MS = 10_000;

interface Listing {
  readonly time: number;
  readonly entries: Promise<Contents.IModel[]>;
}

interface Saved {
  readonly modified: string;
  readonly source: Promise<SourceDocument | undefined>;
}

/** Follows `%run` through the saved files, as IPython does. What cannot be read counts as absent. */
export class LinkedNotebooks {
  constructor(private readonly _files: Files) {
    _files.contents.fileChanged.connect(() => this._listings.clear());
  }

  /** An open notebook among those that it runs or is run by. */
  async link(
    path: string,
    source: SourceDocument,
    options: Options
  ): Promise<SourceDocument> {
    const { engine } = await import('../lab/engine');
    if (!engine.concerns(source, options)) {
      return source;
    }
    const { withLinks } = await import('../engine');
    const folder = PathExt.dirname(path);
    const graph = await this.follow(new Map([[path, source]]), [
      folder,
      PathExt.dirname(folder)
    ]);
    return withLinks(source, path, graph);
  }

  /** Who runs whom among `known` and the notebooks in `folders`. */
  async follow(
    known: ReadonlyMap<string, SourceDocument>,
    folders: readonly string[]
  ): Promise<RunGraph> {
    const { followRuns } = await import('../engine');
    const parents = new Map(known);
    for (const near of new Set(folders)) {
      let bytes = 0;
      const paths = (await this._list(near))
        .filter(
          ({ path, type }) =>
            type === 'notebook' && path.endsWith('.ipynb') && !known.has(path)
        )
        .sort((a, b) => (a.size ?? 0) - (b.size ?? 0))
        .slice(0, MAX_NEIGHBOURS)
        .filter(({ size }) => (bytes += size ?? 0) <= MAX_NEIGHBOUR_BYTES)
        .map(({ path }) => path);
      const sources = await Promise.all(
        paths.map(path => this._notebook(path))
      );
      sources.forEach(
        (source, index) => source && parents.set(paths[index], source)
      );
    }
    return followRuns(parents, path => this._notebook(path));
  }

  /** A file's text. Its folder's listing is asked first, so that an absent file costs no request. */
  readonly read = async (path: string): Promise<string | undefined> =>
    (await this._entry(path)) && this._files.read(path);

  private async _entry(path: string): Promise<Contents.IModel | undefined> {
    return (await this._list(PathExt.dirname(path))).find(
      entry => entry.path === path
    );
  }

  private _list(folder: string): Promise<Contents.IModel[]> {
    let listing = this._listings.get(folder);
    if (!listing || Date.now() - listing.time > LISTING_LIFE_MS) {
      listing = {
        time: Date.now(),
        entries: this._files.entries(folder).catch(() => [])
      };
      this._listings.set(folder, listing);
    }
    return listing.entries;
  }

  private async _notebook(path: string): Promise<SourceDocument | undefined> {
    const entry = await this._entry(path);
    if (entry && this._saved.get(path)?.modified !== entry.last_modified) {
      const { readNotebook, withoutOutputs } = await import('../engine');
      this._saved.set(path, {
        modified: entry.last_modified,
        source: this._files
          .read(path)
          .then(text => withoutOutputs(readNotebook(text)))
          .catch(() => undefined)
      });
    }
    return entry && this._saved.get(path)?.source;
  }

  private readonly _listings = new Map<string, Listing>();
  private readonly _saved = new Map<string, Saved>();
}
