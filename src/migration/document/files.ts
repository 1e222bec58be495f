import { ServerConnection, type Contents } from '@jupyterlab/services';

import type { FolderReader, NewFile } from '../../engine';

/** The server's files as plain text, so that a notebook keeps every byte. */
export class Files implements FolderReader {
  constructor(readonly contents: Contents.IManager) {}

  async entries(folder: string): Promise<Contents.IModel[]> {
    return (await this.contents.get(folder, { content: true })).content;
  }

  async list(folder: string): Promise<{ name: string; isFolder: boolean }[]> {
    return (await this.entries(folder === '.' ? '' : folder)).map(
      ({ name, type }) => ({ name, isFolder: type === 'directory' })
    );
  }

  get(path: string): Promise<Contents.IModel> {
    return this.contents.get(path, {
      type: 'file',
      format: 'text',
      content: true
    });
  }

  async read(path: string): Promise<string> {
    return (await this.get(path)).content;
  }

  async write(path: string, content: string): Promise<void> {
    await this.contents.save(path, { type: 'file', format: 'text', content });
  }

  async exists(path: string): Promise<boolean> {
    try {
      await this.contents.get(path, { content: false });
      return true;
    } catch (error) {
      if (
        error instanceof ServerConnection.ResponseError &&
        error.response.status === 404
      ) {
        return false;
      }
      throw error;
    }
  }

  /** Creates those of `files` that do not exist, and returns them. */
  async create(files: readonly NewFile[]): Promise<NewFile[]> {
    const created: NewFile[] = [];
    for (const file of files) {
      if (!(await this.exists(file.path))) {
        await this.write(file.path, file.text);
        created.push(file);
      }
    }
    return created;
  }

  /** Deletes those of `files` that nobody has changed. */
  async remove(files: readonly NewFile[]): Promise<void> {
    for (const { path, text } of files) {
      if ((await this.exists(path)) && (await this.read(path)) === text) {
        await this.contents.delete(path);
      }
    }
  }
}
