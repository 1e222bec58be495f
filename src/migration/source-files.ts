import type { SourceDocument, SourceFileLoader } from '../engine';
import type { Files } from './document/files';

/** Spares other files the engine; `isSourceFile` has the last word. */
const SOURCE_ENDING = /\.(py|scala|xml)$/;

/** Makes documents of open source files, and remembers their projects until a file is saved. */
export class SourceFiles {
  constructor(private readonly _files: Files) {
    _files.contents.fileChanged.connect(() => {
      this._loader = undefined;
    });
  }

  /** Null for a file that we do not read. */
  async load(path: string, text: string): Promise<SourceDocument | null> {
    if (!SOURCE_ENDING.test(path)) {
      return null;
    }
    const { isSourceFile, SourceFileLoader } = await import('../engine');
    this._loader ??= new SourceFileLoader(this._files);
    return isSourceFile(path) ? this._loader.load(path, text) : null;
  }

  private _loader?: SourceFileLoader;
}
