import {
  readTags,
  type SourceCell,
  type SourceDocument
} from '../core/document';
import { isObject } from '../core/record';
import { UnusableFileError } from '../syntax/limits';
import { withFiniteNumbers } from './json';
import { whyNotJson } from './not-json';

/** Far above real use, and far below what overflows the stack when it is written again. */
const MAX_METADATA_DEPTH = 200;

export function isNotebookFile(path: string): boolean {
  return path.toLowerCase().endsWith('.ipynb');
}

/** The cells and metadata of an `.ipynb` file. Throws `UnusableFileError`, naming the cause. */
export function readNotebook(text: string): SourceDocument {
  const notebook = parseJson(text.replace(/^\uFEFF/, ''));
  if (!isObject(notebook)) {
    throw new UnusableFileError('It is JSON, but not a notebook.');
  }
  checkVersion(notebook.nbformat);
  if (!Array.isArray(notebook.cells)) {
    throw new UnusableFileError(
      'It is JSON, but not a notebook: it has no list of cells.'
    );
  }
  const metadata = isObject(notebook.metadata) ? notebook.metadata : {};
  if (nestsDeeperThan(MAX_METADATA_DEPTH, metadata)) {
    throw new UnusableFileError(
      `Its metadata is nested past the limit of ${MAX_METADATA_DEPTH} levels.`
    );
  }
  const ids = new Set<string>();
  return {
    cells: notebook.cells.map((cell, index) => readCell(cell, index, ids)),
    metadata
  };
}

/** The cells with all their fields, of a text that `readNotebook` accepts. */
export function readCellsAsSaved(text: string): unknown[] {
  return (parseJson(text.replace(/^\uFEFF/, '')) as { cells: unknown[] }).cells;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const finite = withFiniteNumbers(text);
    if (finite !== text) {
      return parseJson(finite);
    }
    throw new UnusableFileError(whyNotJson(text), { cause });
  }
}

function checkVersion(version: unknown): void {
  if (typeof version === 'number' && version !== 4) {
    throw new UnusableFileError(
      `It is in nbformat ${version}, and only nbformat 4 is supported.` +
        (version < 4
          ? ' Open and save it in JupyterLab, or run `jupyter nbconvert --to notebook --inplace` on it.'
          : '')
    );
  }
}

function nestsDeeperThan(levels: number, value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    (levels === 0 ||
      Object.values(value).some(inner => nestsDeeperThan(levels - 1, inner)))
  );
}

function readCell(cell: unknown, index: number, ids: Set<string>): SourceCell {
  if (!isObject(cell) || typeof cell.cell_type !== 'string') {
    throw new UnusableFileError(`Cell ${index + 1} has no "cell_type".`);
  }
  const lines = Array.isArray(cell.source) ? cell.source : [cell.source ?? ''];
  if (lines.some(line => typeof line !== 'string')) {
    throw new UnusableFileError(`The source of cell ${index + 1} is not text.`);
  }
  let id = typeof cell.id === 'string' ? cell.id : `#${index}`;
  while (ids.has(id)) {
    id += `#${index}`;
  }
  ids.add(id);
  const type = cell.cell_type;
  return {
    id,
    type: type === 'code' || type === 'markdown' ? type : 'raw',
    source: lines.join(''),
    tags: readTags(isObject(cell.metadata) ? cell.metadata.tags : undefined),
    outputs: () => (Array.isArray(cell.outputs) ? cell.outputs : [])
  };
}
