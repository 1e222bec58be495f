/** Jupytext's notebooks as scripts and Markdown, read only well enough to know them and to compare them. */
import type { SourceDocument } from '../core/document';

export interface TextNotebook extends SourceDocument {
  /** As `jupytext --to` names it. */
  readonly format: string;
  readonly isPaired: boolean;
}

const HEADER =
  /^(?:#!.*\n|#.*coding[:=].*\n|\s*\n){0,3}?(#|\/\/|) ?---[ \t]*\n([^]*?)\n\1 ?---[ \t]*$/m;
const PERCENT = /^(?:#|\/\/) ?%%(?:[ \t]|$)/m;
/** The lines with which the formats open, close and describe cells. */
const MARKER =
  /^\s*(?:(?:#|\/\/) ?(?:%%(?:\s|$)|[+-](?:\s|$)|\||"""$)|```|<!--|\+\+\+|---$|:[\w-]+:|"""$|''')/;

/** Whether a file can be a text notebook and nothing else that we read. */
export function isProseFile(path: string): boolean {
  return /\.(md|Rmd|qmd|R)$/.test(path);
}

function split(text: string): { header: string; body: string } {
  const plain = text.replace(/\r\n?/g, '\n');
  const match = HEADER.exec(plain.slice(0, 20_000));
  return match?.index === 0 && /\b(kernelspec|jupytext):/.test(match[2])
    ? {
        header: match[2].replace(/^(#|\/\/) ?/gm, ''),
        body: plain.slice(match[0].length)
      }
    : { header: '', body: plain };
}

function field(header: string, section: string, key: string): string {
  const [, , lines = ''] =
    new RegExp(`^( *)${section}:\\n((?:\\1 +.*\\n?)*)`, 'm').exec(header) ?? [];
  const [, value = ''] = new RegExp(`^ *${key}: *(.*)`, 'm').exec(lines) ?? [];
  return value.trim().replace(/^(["'])(.*)\1$/, '$2');
}

/** The cell magic that a cell's opening line stands for. */
function magicOf(opening: string): string {
  const [, name] = /(?:language="|^```)(spark|sql)\b/.exec(opening) ?? [];
  const [, flags = ''] = /magic_args="(.*?)"/.exec(opening) ?? [];
  return name ? `%%${name} ${flags}\n` : '';
}

function codeCells(body: string, isScript: boolean): string[] {
  const chunks = isScript
    ? body.split(/^(?=(?:#|\/\/) ?(?:%%|\+)(?:\s|$))/m)
    : (body.match(/^```\S.*\n[^]*?(?=^```\s*$)/gm) ?? []);
  return chunks.flatMap(chunk => {
    const [opening] = chunk.split('\n', 1);
    const code = chunk
      .slice(opening.length + 1)
      .replace(/^(\s*)(?:#|\/\/) (?=%)/gm, '$1');
    return /\[(markdown|md|raw)\]/.test(opening) ? [] : magicOf(opening) + code;
  });
}

/** Undefined for a file with neither Jupytext's header nor, in a script, its `# %%` lines. */
export function readTextNotebook(
  path: string,
  text: string
): TextNotebook | undefined {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  const isScript = !extension.endsWith('md');
  const { header, body } = split(text);
  const isPercent = isScript && PERCENT.test(body);
  if (!header && !isPercent) {
    return undefined;
  }
  const style = isScript
    ? isPercent
      ? ':percent'
      : ':light'
    : extension === 'md' && body.includes('```{code-cell}')
      ? ':myst'
      : '';
  const kernelspec = Object.fromEntries(
    ['name', 'display_name', 'language'].map(key => [
      key,
      field(header, 'kernelspec', key)
    ])
  );
  return {
    format: extension + style,
    isPaired: field(header, 'jupytext', 'formats').includes('ipynb'),
    metadata: { kernelspec },
    cells: codeCells(body, isScript).map((source, index) => ({
      id: `#${index}`,
      type: 'code',
      source
    }))
  };
}

/** A line without what the formats add to it: comment signs and blanks. */
function bare(line: string): string {
  return line.replace(/^(?:\s|#|\/\/)+/, '').trimEnd();
}

/** Whether the text has the notebook's lines in order, and beside them only the format's own. */
export function holdsSameCells(
  text: string,
  { cells }: SourceDocument
): boolean {
  const wanted = cells.flatMap(({ source }) =>
    source.split(/\r?\n/).map(bare).filter(Boolean)
  );
  let next = 0;
  let inOptions = false;
  for (const line of split(text).body.split('\n').filter(bare)) {
    const [, name, flags] = /^%%(\w+)\s*(.*)/.exec(wanted[next] ?? '') ?? [];
    const isMagic =
      name &&
      !line.includes('{code-cell}') &&
      MARKER.test(line) &&
      line.includes(name) &&
      line.includes(JSON.stringify(flags).slice(1, -1));
    if (bare(line) === wanted[next] || isMagic) {
      next++;
    } else if (line === '---') {
      inOptions = !inOptions;
    } else if (!inOptions && !MARKER.test(line)) {
      return false;
    }
  }
  return next === wanted.length;
}
