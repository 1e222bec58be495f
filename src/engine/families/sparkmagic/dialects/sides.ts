import { commandDialect, placeBody } from '.';
import { Cell } from '../../../core/cell';
import type { SourceDocument } from '../../../core/document';
import type { Origin } from '../../../core/record';
import type { CodeCache, Language } from '../../../syntax/code';
import { WRAPPING_MAGICS, type Head } from '../../../syntax/magics';
import type { Placement } from './dialect';
import { ipython, sessionName } from './ipython';
import { opensOnSpark } from './kernel';
import { SCALA_OPENINGS } from './traces';

/** The languages of the Livy sessions met so far, by name. */
type Sessions = Map<string, Language>;

function place(
  source: string,
  head: Head,
  { dialect, language }: Origin,
  sessions: Sessions
): Placement {
  let placement: Placement =
    dialect === 'kernel' && head.magics.length === 0 && opensOnSpark(source)
      ? ['spark', language]
      : ['local', 'python'];
  for (const magic of head.magics) {
    placement =
      placeBody(magic, session => sessions.get(session) ?? language) ??
      (WRAPPING_MAGICS.has(magic.name) ? placement : ['local', null]);
  }
  return placement;
}

/** `%manage_spark` leaves no trace of a session's language, so only the code can tell. */
function scalaSessions({ cells }: SourceDocument, cache: CodeCache): Sessions {
  const sessions: Sessions = new Map();
  for (const { source } of cells.filter(({ type }) => type === 'code')) {
    const { magics, bodyStart } = cache.head(source);
    const magic = magics.find(other => ipython.kindOf(other) === 'code');
    if (
      magic &&
      SCALA_OPENINGS.some(text => source.includes(`\n${text}`)) &&
      cache.get(source, 'python', bodyStart).tree?.hasError
    ) {
      sessions.set(sessionName(magic), 'scala');
    }
  }
  return sessions;
}

export function placeCells(
  source: SourceDocument,
  origin: Origin,
  cache: CodeCache
): Cell[] {
  const inIPython = origin.dialect === 'ipython';
  const sessions: Sessions = inIPython
    ? scalaSessions(source, cache)
    : new Map();
  const cells: Cell[] = [];
  source.cells.forEach(({ id, type, source: text }, index) => {
    if (type !== 'code') {
      return;
    }
    const head = cache.head(text);
    const [side, language] = place(text, head, origin, sessions);
    const cell = new Cell(
      id,
      index,
      head,
      side,
      cache.get(text, language, head.bodyStart)
    );
    cells.push(cell);

    for (const magic of inIPython && side === 'local' ? cell.magics : []) {
      const dialect = commandDialect(magic);
      const started =
        dialect?.kindOf(magic) === 'start' && dialect.start?.language(magic);
      if (started) {
        sessions.set('', started).set(sessionName(magic), started);
      }
    }
  });
  return cells;
}
