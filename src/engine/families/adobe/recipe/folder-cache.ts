import { MAX_CELL_LENGTH } from '../../../syntax/limits';
import { inFolder } from './paths';

interface Entry {
  name: string;
  isFolder: boolean;
}

/** A host's files. Paths use forward slashes. */
export interface FolderReader {
  list(folder: string): Promise<Entry[]>;
  read(path: string): Promise<string>;
}

type Sources = [path: string, text: string][];

/** A recipe has tens of files; these keep the look at any other project short. */
const MAX_FOLDERS = 100;
const MAX_FILES = 300;
const READS_AT_ONCE = 8;

const NOT_SOURCE = [
  'target',
  'build',
  'dist',
  'node_modules',
  'venv',
  'site-packages',
  '__pycache__'
];

function remember<T>(known: Map<string, T>, key: string, find: () => T): T {
  const value = known.get(key) ?? find();
  known.set(key, value);
  return value;
}

/** Looks at each folder and source file once. What cannot be read counts as absent. */
export class FolderCache {
  constructor(
    private readonly _reader: FolderReader,
    /** Which source files are worth keeping. */
    private readonly _matters: (text: string) => boolean
  ) {}

  list(folder: string): Promise<Entry[]> {
    return remember(this._listings, folder, () =>
      this._reader.list(folder).catch(() => [])
    );
  }

  /** The text of a file that the folder lists. */
  async read(folder: string, name: string): Promise<string | null> {
    const isListed = (await this.list(folder)).some(
      entry => entry.name === name
    );
    return isListed
      ? this._reader.read(inFolder(folder, name)).catch(() => null)
      : null;
  }

  /** The files under `root` that have the extension and matter, the nearest first. */
  sources(root: string, extension: string): Promise<Sources> {
    return remember(this._walks, `${extension}:${root}`, async () => {
      const paths = await this._walk(root, extension);
      const sources: Sources = [];
      while (paths.length > 0) {
        const batch = paths
          .splice(0, READS_AT_ONCE)
          .map(path => this._source(path));
        sources.push(...(await Promise.all(batch)).flat());
      }
      return sources;
    });
  }

  private _source(path: string): Promise<Sources> {
    return remember(this._sources, path, async (): Promise<Sources> => {
      const text = await this._reader.read(path).catch(() => '');
      return text.length <= MAX_CELL_LENGTH && this._matters(text)
        ? [[path, text]]
        : [];
    });
  }

  private async _walk(root: string, extension: string): Promise<string[]> {
    const folders = [root];
    const paths: string[] = [];
    for (
      let next = 0;
      next < Math.min(folders.length, MAX_FOLDERS) && paths.length < MAX_FILES;
      next++
    ) {
      for (const { name, isFolder } of await this.list(folders[next])) {
        if (
          isFolder
            ? !name.startsWith('.') && !NOT_SOURCE.includes(name)
            : name.endsWith(extension)
        ) {
          (isFolder ? folders : paths).push(inFolder(folders[next], name));
        }
      }
    }
    return paths.slice(0, MAX_FILES);
  }

  private readonly _listings = new Map<string, Promise<Entry[]>>();
  private readonly _walks = new Map<string, Promise<Sources>>();
  private readonly _sources = new Map<string, Promise<Sources>>();
}
