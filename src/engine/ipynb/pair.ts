/** The text files that Jupytext keeps in step with a notebook. */
import type { SourceDocument } from '../core/document';
import { isObject } from '../core/record';

/** Gives undefined for a file that is not there. */
type Read = (path: string) => Promise<string | undefined>;

const CONFIG_FILES = [
  'jupytext.toml',
  '.jupytext.toml',
  'jupytext.yml',
  '.jupytext.yml',
  '.jupytext',
  'jupytext.json',
  'pyproject.toml'
];
const AUTO_EXTENSIONS = ['py', 'scala', 'R'];

function formatsIn(config: string): string | undefined {
  const [, list] =
    /\bformats"?\s*[=:]\s*(["'].*["']|\[[^\]]*\]|.+)/.exec(config) ?? [];
  const [, table = ''] = /\[[\w.]*formats\]+\n([^[]*)/.exec(config) ?? [];
  const byFolder = [...table.matchAll(/^"(.*?)\/*"\s*=\s*"(.*)"/gm)];
  return (
    list?.replace(/[\s"'[\]]/g, '') ??
    (byFolder.map(([, folder, format]) => `${folder}///${format}`).join() ||
      undefined)
  );
}

/** The pairing that the nearest configuration file asks of all notebooks. */
async function configuredFormats(
  path: string,
  read: Read
): Promise<string | undefined> {
  const folders = path.split('/').slice(0, -1);
  do {
    for (const name of CONFIG_FILES) {
      const text = await read([...folders, name].join('/'));
      const config =
        name === 'pyproject.toml'
          ? /\[+tool\.jupytext[^]*/.exec(text ?? '')?.[0]
          : text;
      if (config !== undefined) {
        return formatsIn(config);
      }
    }
  } while (folders.pop());
  return undefined;
}

/** A format is written `root//folder/start/.end.py:percent`, with every part but the extension optional. */
function parseFormat(
  format: string
): Record<'root' | 'prefix' | 'ending', string> {
  const [, root = '', prefix = '', ending] =
    /^(?:(.*)\/\/(?=.*\/))?(?:(.*)\/)?([^/:]*)/.exec(format.trim())!;
  return { root, prefix, ending: ending.includes('.') ? ending : `.${ending}` };
}

function twinPaths(path: string, formats: string): string[] {
  const all = formats.split(/[,;]/).map(parseFormat);
  const own = all.find(({ ending }) => ending.endsWith('.ipynb'));
  if (!own) {
    return [];
  }
  const start = path.lastIndexOf(own.prefix, path.lastIndexOf('/') + 1);
  const folder = `/${path.slice(0, Math.max(start, 0))}`;
  const name = path.slice(start + own.prefix.length, -own.ending.length);
  const at = own.root ? folder.lastIndexOf(`/${own.root}/`) : -1;
  return all
    .filter(format => format !== own)
    .flatMap(({ root, prefix, ending }) => {
      const moved =
        at < 0
          ? folder
          : `${folder.slice(0, at)}/${root}${folder.slice(at + 1 + own.root.length)}`;
      return (ending.endsWith('.auto') ? AUTO_EXTENSIONS : ['']).map(
        extension =>
          moved.slice(1) +
          prefix +
          name +
          (extension ? ending.replace(/auto$/, extension) : ending)
      );
    });
}

/** The path and the text of each that exists. */
export async function findPaired(
  path: string,
  { metadata: { jupytext } }: SourceDocument,
  read: Read
): Promise<Map<string, string>> {
  const formats =
    isObject(jupytext) && typeof jupytext.formats === 'string'
      ? jupytext.formats
      : await configuredFormats(path, read);
  const found = new Map<string, string>();
  for (const twin of formats ? twinPaths(path, formats) : []) {
    const text = await read(twin);
    if (text !== undefined) {
      found.set(twin, text);
    }
  }
  return found;
}

/** A path as one word of a command that the user is to run. */
export function commandWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w./:+-]+$/.test(word)
    ? word
    : `'${word.replaceAll("'", "'\\''")}'`;
}
