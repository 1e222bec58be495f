/** Notebooks that run each other with `%run`, and so share one kernel. */
import { oncePer } from '../syntax/collections';
import { splitWords } from '../syntax/flags';
import {
  magicFromText,
  readHead,
  readLineMagics,
  WRAPPING_MAGICS,
  type Magic
} from '../syntax/magics';
import type { Range } from '../syntax/text';
import type { Links, RunGraph, SourceDocument } from './document';

export interface Run extends Range {
  /** The file as it is written. */
  readonly target: string;
  /** True also where only running the cell would tell. */
  readonly mayBeNotebook: boolean;
}

/** A file with none of these runs no other. */
export const RUN_SIGNS = ['%run', "magic('run", 'magic("run', 'magic(\\"run'];

const CALLED_RUN =
  /^[^#\n]*?\.(?:run_line_magic\(["']run["'],\s*|magic\((?=["']run ))(?:f?(["'])(?:run )?(.*?)\1\s*\))?/gm;
const VARIABLE = /[${*]/;

function toRun({ start, end }: Range, magic: Magic): Run {
  const words = splitWords(magic).map(({ text }) => text);
  const target = words.find(text => !text.startsWith('-')) ?? '';
  const mayBeNotebook =
    /\.ipynb$/i.test(target) ||
    (VARIABLE.test(target) && !/\.i?py$/.test(target));
  return { start, end, target, mayBeNotebook };
}

/** The `%run` lines of a cell. It needs no grammar. */
export function runsIn(source: string): Run[] {
  if (
    !source.includes('run') ||
    !RUN_SIGNS.some(sign => source.includes(sign))
  ) {
    return [];
  }
  const { magics, bodyStart } = readHead(source);
  if (!magics.every(({ name }) => WRAPPING_MAGICS.has(name))) {
    return [];
  }
  return [
    ...readLineMagics(source, bodyStart)
      .filter(({ name }) => name === 'run')
      .map(magic => toRun(magic, magic)),
    ...[...source.matchAll(CALLED_RUN)].map(({ 0: text, 2: line, index }) =>
      toRun(
        { start: index + text.search(/\S/), end: index + text.length },
        magicFromText(`run ${line ?? '{…}'}`, false)
      )
    )
  ].sort((a, b) => a.start - b.start);
}

/** An open notebook asks about its neighbours after each edit. */
const notebookTargets = oncePer(({ cells }: SourceDocument): string[] =>
  cells
    .flatMap(({ type, source }) => (type === 'code' ? runsIn(source) : []))
    .filter(
      ({ mayBeNotebook, target }) => mayBeNotebook && !VARIABLE.test(target)
    )
    .map(({ target }) => target)
);

export function runsNotebooks(source: SourceDocument): boolean {
  return notebookTargets(source).length > 0;
}

/** Undefined for a place outside the host's files, whose paths are all absolute or all relative. */
function resolve(from: string, target: string): string | undefined {
  if (target.startsWith('/')) {
    return from.startsWith('/') ? resolve('/', target.slice(1)) : undefined;
  }
  const parts = from.split('/').slice(0, -1);
  for (const part of target.split('/')) {
    if (part === '..' && !parts.pop()) {
      return undefined;
    }
    if (!['..', '.', ''].includes(part)) {
      parts.push(part);
    }
  }
  return parts.join('/');
}

/** Plain data, and small enough to keep. */
export function withoutOutputs({
  cells,
  metadata
}: SourceDocument): SourceDocument {
  return {
    metadata,
    cells: cells.map(cell => ({ ...cell, outputs: undefined }))
  };
}

/** Follows `%run` from `parents`. `read` gives undefined for a notebook that is out of reach. */
export async function followRuns(
  parents: ReadonlyMap<string, SourceDocument>,
  read: (path: string) => Promise<SourceDocument | undefined>
): Promise<RunGraph> {
  const sources = new Map<string, SourceDocument | undefined>(parents);
  const graph = new Map<
    string,
    { source: SourceDocument; children: Map<string, string>; parents: string[] }
  >();
  const nodeAt = (path: string): NonNullable<ReturnType<typeof graph.get>> => {
    const node = graph.get(path) ?? {
      source: withoutOutputs(sources.get(path)!),
      children: new Map(),
      parents: []
    };
    graph.set(path, node);
    return node;
  };

  const visit = async (path: string, above: string[]): Promise<void> => {
    for (const target of notebookTargets(sources.get(path)!)) {
      // The kernel stays in the folder of the notebook that was opened.
      for (const child of [...above, path].flatMap(
        from => resolve(from, target) ?? []
      )) {
        if (!sources.has(child)) {
          sources.set(child, await read(child));
        }
        if (
          sources.get(child) &&
          child !== path &&
          !nodeAt(path).children.has(target)
        ) {
          nodeAt(path).children.set(target, child);
          nodeAt(child).parents.push(path);
          await visit(child, [...above, path]);
        }
      }
    }
  };
  for (const path of parents.keys()) {
    await visit(path, []);
  }
  return graph;
}

export function withLinks(
  source: SourceDocument,
  path: string,
  graph: RunGraph | undefined
): SourceDocument {
  return graph?.has(path) ? { ...source, links: { path, graph } } : source;
}

function reach(
  from: Iterable<string>,
  next: (path: string) => Iterable<string>
): string[] {
  const found = new Set(from);
  for (const path of found) {
    for (const other of next(path)) {
      found.add(other);
    }
  }
  return [...found];
}

/** The notebook and those that run it, directly or not. */
export function lineage({ path, graph }: Links): string[] {
  return reach([path], child => graph.get(child)!.parents);
}

/** The other notebooks that can be in one kernel with this one. */
export function relatives(links: Links): string[] {
  return reach(lineage(links), path =>
    links.graph.get(path)!.children.values()
  ).slice(1);
}

/** The other notebooks that any chain of `%run` joins to this one. */
export function connected({ path, graph }: Links): string[] {
  return reach([path], other => {
    const { parents, children } = graph.get(other)!;
    return [...parents, ...children.values()];
  }).slice(1);
}

/** How one notebook names another in a message. */
export function notebookName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
