import { Cell, type Side } from '../../../core/cell';
import type { Language, SourceDocument } from '../../../core/document';
import type { Origin } from '../../../core/record';
import type { CodeCache } from '../../../syntax/code';
import { parseFlags } from '../../../syntax/flags';
import { WRAPPING_MAGICS, type Head, type Magic } from '../../../syntax/magics';
import {
  LANGUAGE_MAGICS,
  sessionLanguage,
  SPARK_FLAGS,
  synapseCommand
} from './flags';

const NO_HEAD: Head = { magics: [], bodyStart: 0, displaced: false };

/** Cells that open with these are Spark's: they are handed on, or we wrote them. */
const SPARK_OPENINGS = [
  '%matplot ',
  '%table ',
  '%json ',
  '%dataset ',
  '%load_ext jupyterlab_spark_migrate'
];

const SCALA_OPENINGS = ['val ', 'var ', 'case class ', '//', 'import org.'];

type Placement = readonly [Side, Language | null];

/** The languages of the Livy sessions met so far, by name. The empty name is the one that needs no `-s`. */
type Sessions = Map<string, Language>;

function placeSparkMagic(
  magic: Magic,
  sessions: Sessions,
  fallback: Language
): Placement {
  const { values, positionals } = parseFlags(magic, SPARK_FLAGS);
  if (
    values.context?.text === 'sql' ||
    positionals.some(word => word.text !== 'run')
  ) {
    return ['local', null];
  }
  return ['spark', sessions.get(values.session?.text ?? '') ?? fallback];
}

function placeSynapseMagic(magic: Magic): Placement {
  const command = synapseCommand(magic);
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
  { dialect, language }: Origin,
  sessions: Sessions
): Placement {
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
    } else if (magic.name === 'spark') {
      placement = placeSparkMagic(magic, sessions, language);
    } else if (magic.name === 'pretty' || magic.name === 'display') {
      placement = ['spark', language];
    } else if (!WRAPPING_MAGICS.has(magic.name)) {
      placement = ['local', null];
    }
  }
  return placement;
}

/** `%manage_spark` leaves no trace of a session's language, so only the code can tell. */
function scalaSessions({ cells }: SourceDocument, cache: CodeCache): Sessions {
  const sessions: Sessions = new Map();
  for (const { type, source } of cells) {
    const { magics, bodyStart } =
      type === 'code' ? cache.head(source) : NO_HEAD;
    const magic = magics.find(({ name }) => name === 'spark');
    if (
      magic &&
      placeSparkMagic(magic, sessions, 'python')[0] === 'spark' &&
      SCALA_OPENINGS.some(text => source.includes(`\n${text}`)) &&
      cache.get(source, 'python', bodyStart).tree?.hasError
    ) {
      sessions.set(
        parseFlags(magic, SPARK_FLAGS).values.session?.text ?? '',
        'scala'
      );
    }
  }
  return sessions;
}

/** The code cells, each with the side that it ran on and the language that it is in. */
export function placeCells(
  source: SourceDocument,
  language: Language | null,
  origin: Origin | null,
  cache: CodeCache
): Cell[] {
  const inIPython = origin?.dialect === 'ipython';
  const sessions: Sessions = inIPython
    ? scalaSessions(source, cache)
    : new Map();
  const cells: Cell[] = [];
  source.cells.forEach(({ id, type, source: text }, index) => {
    if (type !== 'code') {
      return;
    }
    const head =
      source.file || !text.includes('%') ? NO_HEAD : cache.head(text);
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

    for (const magic of inIPython && side === 'local' ? cell.magics : []) {
      const flags =
        magic.name === 'spark' ? parseFlags(magic, SPARK_FLAGS) : undefined;
      if (flags?.positionals[0]?.text === 'add') {
        for (const name of ['', flags.values.session?.text ?? '']) {
          sessions.set(name, sessionLanguage(magic));
        }
      }
    }
  });
  return cells;
}
