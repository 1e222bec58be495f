import { CONNECTOR_FORMAT } from '../../../../snippets/connector';
import type { SourceDocument } from '../../../core/document';
import { isProseFile } from '../../../ipynb/text-notebook';
import { OLD_CLASS, OLD_FORMAT } from '../old-api/names';
import { FolderCache, type FolderReader } from './folder-cache';
import { POM, PYSPARK_SDK, REQUIREMENTS, SETUP, SPARK_SDK } from './layout';
import { fileName, folderOf, inFolder } from './paths';

export type { FolderReader };

type Neighbours = [path: string, text: string | null][];

const PROJECT_FILES = [POM, SETUP, 'pyproject.toml', 'build.sbt'];
/** Deep enough for `src/main/scala` and a package under it. */
const MAX_CLIMB = 12;

/** Whether a file other than a notebook can have findings. */
export function isSourceFile(path: string): boolean {
  return /(\.py|\.scala|(^|\/)pom\.xml)$/.test(path) || isProseFile(path);
}

function namesConnector(text: string): boolean {
  return text.includes(OLD_FORMAT) || text.includes(CONNECTOR_FORMAT);
}

/** Whether the text uses a connector, if only through names from another file. */
function mayUseConnector(text: string): boolean {
  const has = (word: string): boolean => text.includes(word);
  return (
    namesConnector(text) ||
    [OLD_CLASS, '.orgId', '.serviceApiKey'].some(has) ||
    (has('.format(') && ['.option(', 'read.format(', 'write.format('].some(has))
  );
}

/** Makes documents of source files. Use one for a whole run: it remembers what it read. */
export class SourceFileLoader {
  constructor(reader: FolderReader) {
    this._files = new FolderCache(reader, mayUseConnector);
  }

  /** A file with no sign of Adobe's connector or SDK gets no neighbours. */
  async load(path: string, text: string): Promise<SourceDocument> {
    const name = fileName(path);
    const neighbours = new Map(
      name === POM
        ? await this._aroundPom(folderOf(path), text)
        : name === SETUP
          ? await this._aroundSetup(folderOf(path), text)
          : await this._aroundSource(path, text)
    );
    neighbours.delete(path);
    return {
      cells: [{ id: 'file', type: 'code', source: text }],
      metadata: {},
      file: { path, neighbours }
    };
  }

  private async _aroundSource(path: string, text: string): Promise<Neighbours> {
    if (isProseFile(path) || !mayUseConnector(text)) {
      return [];
    }
    const folder = folderOf(path);
    const extension = path.slice(path.lastIndexOf('.'));
    // The file's own folder is walked too, as the walk of a large project stops short.
    const sources = [
      ...(await this._files.sources(await this._findRoot(folder), extension)),
      ...(await this._files.sources(folder, extension))
    ];
    return namesConnector(text) ||
      sources.some(([, source]) => namesConnector(source))
      ? sources
      : [];
  }

  private async _aroundSetup(
    folder: string,
    text: string
  ): Promise<Neighbours> {
    const names = await this._names(folder);
    const required = await this._files.read(folder, REQUIREMENTS);
    if (text.includes(PYSPARK_SDK) || required?.includes(PYSPARK_SDK)) {
      return [...names, [inFolder(folder, REQUIREMENTS), required]];
    }
    const sources = await this._files.sources(folder, '.py');
    return sources.some(([, source]) => namesConnector(source))
      ? [...names, ...sources]
      : [];
  }

  /** A module may take its versions from the pom above it. */
  private async _aroundPom(folder: string, text: string): Promise<Neighbours> {
    const modules = text.includes('<module>')
      ? (await this._files.list(folder)).filter(({ isFolder }) => isFolder)
      : [];
    const folders = [
      ...(text.includes('<parent>') && text.includes(SPARK_SDK)
        ? [folderOf(folder)]
        : []),
      ...modules.map(({ name }) => inFolder(folder, name))
    ];
    const poms: [string, string][] = [];
    for (const other of folders) {
      const pom = await this._files.read(other, POM);
      if (pom) {
        poms.push([inFolder(other, POM), pom]);
      }
    }
    const isRecipe =
      text.includes(SPARK_SDK) ||
      poms.some(([, pom]) => pom.includes(SPARK_SDK));
    return isRecipe ? [...(await this._names(folder)), ...poms] : [];
  }

  private async _names(folder: string): Promise<Neighbours> {
    return (await this._files.list(folder)).map(({ name }) => [
      inFolder(folder, name),
      null
    ]);
  }

  /** The nearest folder with a build file, or else the top of the Python package. */
  private async _findRoot(start: string): Promise<string> {
    let top = start;
    let folder = start;
    for (let climbed = 0; climbed < MAX_CLIMB; climbed++) {
      const names = (await this._files.list(folder)).map(({ name }) => name);
      if (PROJECT_FILES.some(name => names.includes(name))) {
        return folder;
      }
      top = names.includes('__init__.py') ? folder : top;
      if (names.includes('.git') || folder === folderOf(folder)) {
        break;
      }
      folder = folderOf(folder);
    }
    return top;
  }

  private readonly _files: FolderCache;
}
