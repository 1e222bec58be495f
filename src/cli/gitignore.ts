import fs from 'node:fs';
import path from 'node:path';

import ignore, { type Ignore } from 'ignore';

/** The `.gitignore` files that apply in one folder. Paths are absolute. */
export class GitIgnore {
  private constructor(
    /** The innermost first, since it has the last word. */
    private readonly _layers: readonly { folder: string; rules: Ignore }[]
  ) {}

  /** What `folder` inherits from its repository. A folder that is itself ignored was asked for, and inherits nothing. */
  static above(folder: string): GitIgnore {
    const none = new GitIgnore([]);
    const parents: string[] = [];
    let root = folder;
    while (!fs.existsSync(path.join(root, '.git'))) {
      if (path.dirname(root) === root) {
        return none;
      }
      root = path.dirname(root);
      parents.unshift(root);
    }
    const inherited = parents.reduce(
      (rules, parent) => rules.enter(parent),
      none.enter(root, '.git/info/exclude')
    );
    return root !== folder && inherited.ignores(folder, true)
      ? none
      : inherited;
  }

  enter(folder: string, file = '.gitignore'): GitIgnore {
    let text: string;
    try {
      text = fs.readFileSync(path.join(folder, file), 'utf8');
    } catch {
      return this;
    }
    const rules = ignore({ ignorecase: false, allowRelativePaths: true });
    return new GitIgnore([{ folder, rules: rules.add(text) }, ...this._layers]);
  }

  ignores(entry: string, isFolder: boolean): boolean {
    for (const { folder, rules } of this._layers) {
      const relative = path.relative(folder, entry).replaceAll(path.sep, '/');
      const { ignored, unignored } = rules.test(
        isFolder ? `${relative}/` : relative
      );
      if (ignored || unignored) {
        return ignored;
      }
    }
    return false;
  }
}
