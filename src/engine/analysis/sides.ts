import type { Language, SourceDocument } from '../document';
import type { Origin } from '../record';
import type { CodeCache } from '../syntax/code';
import { parseFlags } from '../syntax/flags';
import {
  readHead,
  WRAPPING_MAGICS,
  type Head,
  type Magic
} from '../syntax/magics';
import { Cell, type Side } from './cell';
import { IPYTHON_FLAGS, SYNAPSE_FLAGS } from './sparkmagic';

const NO_HEAD: Head = { magics: [], bodyStart: 0, displaced: false };

/** Magics that name their body's language. */
export const LANGUAGE_MAGICS: ReadonlyMap<string, Language> = new Map([
  ['pyspark', 'python'],
  ['scalaspark', 'scala'],
  ['rspark', 'r']
]);

/** Cells that open with these are Spark's: they are handed on, or we wrote them. */
const SPARK_OPENINGS = [
  '%matplot ',
  '%table ',
  '%json ',
  '%dataset ',
  '%load_ext jupyterlab_spark_migrate'
];

type Placement = readonly [Side, Language | null];

/** The language of each Livy session that `%spark add` has made so far, by name. */
type Sessions = Map<string, Language>;

export function sessionLanguage(magic: Magic): Language {
  const written = parseFlags(
    magic,
    IPYTHON_FLAGS
  ).values.language?.text.toLowerCase();
  return written === 'scala' || written === 'r' ? written : 'python';
}

function placeSparkMagic(magic: Magic, sessions: Sessions): Placement {
  const { values, positionals } = parseFlags(magic, IPYTHON_FLAGS);
  if (
    values.context?.text === 'sql' ||
    positionals.some(word => word.text !== 'run')
  ) {
    return ['local', null];
  }
  const language = values.session
    ? sessions.get(values.session.text)
    : [...sessions.values()].at(-1);
  return ['spark', language ?? 'python'];
}

function placeSynapseMagic(magic: Magic): Placement {
  const command =
    parseFlags(magic, SYNAPSE_FLAGS).positionals[0]?.text.toLowerCase() ??
    'pyspark';
  if (command === 'pyspark') {
    return ['spark', 'python'];
  }
  return command === 'spark' || command === 'scala'
    ? ['spark', 'scala']
    : ['local', null];
}

function place(
  source: string,
  head: Head,
  origin: Origin,
  sessions: Sessions
): Placement {
  const { dialect, language } = origin;
  const onSpark =
    dialect === 'kernel' &&
    (source[0] !== '%' || SPARK_OPENINGS.some(text => source.startsWith(text)));
  let placement: Placement =
    onSpark && head.magics.length === 0
      ? ['spark', language]
      : ['local', 'python'];
  for (const magic of head.magics) {
    const named = LANGUAGE_MAGICS.get(magic.name);
    if (named) {
      placement = ['spark', named];
    } else if (magic.name === 'synapse') {
      placement = placeSynapseMagic(magic);
    } else if (magic.name === 'spark' && dialect !== 'kernel') {
      placement = placeSparkMagic(magic, sessions);
    } else if (['spark', 'pretty', 'display'].includes(magic.name)) {
      placement = ['spark', language];
    } else if (!WRAPPING_MAGICS.has(magic.name)) {
      placement = ['local', null];
    }
  }
  return placement;
}

/** The code cells, each with the side that it ran on and the language that it is in. */
export function placeCells(
  source: SourceDocument,
  language: Language | null,
  origin: Origin | null,
  cache: CodeCache
): Cell[] {
  const sessions: Sessions = new Map();
  const cells: Cell[] = [];
  source.cells.forEach(({ id, type, source: text }, index) => {
    if (type !== 'code') {
      return;
    }
    const head = source.file || !text.includes('%') ? NO_HEAD : readHead(text);
    const [side, cellLanguage] = origin
      ? place(text, head, origin, sessions)
      : ([
          'local',
          head.magics.every(({ name }) => WRAPPING_MAGICS.has(name))
            ? language
            : null
        ] as const);
    const cell = new Cell(
      id,
      index,
      head,
      side,
      cache.get(text, cellLanguage, head.bodyStart)
    );
    cells.push(cell);

    for (const magic of origin?.dialect === 'ipython' && side === 'local'
      ? cell.magics
      : []) {
      const flags =
        magic.name === 'spark' ? parseFlags(magic, IPYTHON_FLAGS) : undefined;
      if (flags?.positionals[0]?.text === 'add') {
        sessions.set(flags.values.session?.text ?? '', sessionLanguage(magic));
      }
    }
  });
  return cells;
}
