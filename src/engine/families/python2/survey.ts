import type { Analysis } from '../../core/analysis';
import type { Cell } from '../../core/cell';
import type { Patch } from '../../core/patch';
import { importedPath } from '../../semantic/name-use';
import { hasWord, namesIn } from '../../semantic/names';
import { starExports } from '../../semantic/star-imports';
import type { Code } from '../../syntax/code';
import type { Change } from './change';
import {
  libraryChanges,
  RENAMED_BUILTINS,
  RENAMED_METHODS,
  RENAMED_MODULES
} from './library';
import { divisionChanges, meaningChanges, UNKNOWN_DIVISION } from './meaning';
import { syntaxChanges } from './syntax';

const SYNTAX_MARKS = [
  'print ',
  'print\t',
  'print"',
  "print'",
  'print>',
  'exec ',
  'except ',
  'raise ',
  'lambda (',
  'lambda(',
  '<>',
  '`'
];
const LIBRARY_MARKS = [
  ...RENAMED_BUILTINS.keys(),
  ...RENAMED_METHODS.keys(),
  ...RENAMED_MODULES.keys(),
  'maxint',
  'setdefaultencoding',
  'izip',
  'imap',
  'ifilter'
];

/** Spark got these after it had dropped Python 2, so no star import brought them. */
const LATER_IN_SPARK = ['filter', 'reduce'];

/** No analysis can rule these out, so a move from Python 2 is never safe. */
const EVERYWHERE =
  'Python 3 orders dictionaries, prints floats, compares `None` and treats bytes differently: compare the results.';

/** Whether a cell is worth parsing for signs of Python 2. */
function isSuspect(code: Code): boolean {
  const { source } = code;
  const words = code.words;
  const hasTupleParameter =
    source.includes('def ') &&
    (source.includes('((') || source.includes(', ('));
  return (
    hasTupleParameter ||
    SYNTAX_MARKS.some(mark => source.includes(mark)) ||
    LIBRARY_MARKS.some(word => words.has(word))
  );
}

function allChanges(code: Code): Change[] {
  return [...syntaxChanges(code), ...libraryChanges(code)];
}

export interface Python2 {
  /** The cells that change, each with its changes in order. */
  readonly cells: ReadonlyMap<Cell, readonly Change[]>;
  readonly differences: readonly string[];
}

function find(analysis: Analysis): Python2 {
  const { origin } = analysis;
  const python =
    origin?.language === 'python'
      ? analysis.cells.filter(cell => cell.language === 'python')
      : [];
  const bound = new Map<string, boolean>();
  const isBound = (name: string): boolean => {
    const binds = (cell: Cell): boolean =>
      cell.mentions(name, '*') &&
      namesIn(cell.code).some(use =>
        use.kind === 'star'
          ? !LATER_IN_SPARK.includes(name) &&
            starExports(use.name, name) === 'yes'
          : use.name === name &&
            use.kind === 'write' &&
            importedPath(use) !== 'builtins.filter'
      );
    return (
      bound.get(name) ?? bound.set(name, python.some(binds)).get(name) ?? false
    );
  };
  const applies = ({ builtin }: Change): boolean =>
    !builtin || !isBound(builtin);

  const suspects = python.filter(cell => cell.code.memo(isSuspect));
  const proven = new Set(
    suspects.filter(cell =>
      cell.code
        .memo(allChanges)
        .some(change => change.provesPython2 && applies(change))
    )
  );
  const isPython2 = proven.size > 0 || origin?.python2 === true;
  const futures = analysis
    .cellsWith('__future__')
    .filter(cell => python.includes(cell))
    .flatMap(cell => cell.root?.findAll('future_import_statement') ?? []);
  const future = (name: string): boolean =>
    futures.some(node => hasWord(node.text, name));

  const cells = new Map<Cell, Change[]>();
  const differences = new Set<string>();
  for (const cell of isPython2 ? python : suspects) {
    const { code } = cell;
    const meaning = isPython2
      ? [
          ...code.memo(meaningChanges),
          ...(future('division') ? [] : code.memo(divisionChanges))
        ]
      : [];
    const found = [...code.memo(allChanges), ...meaning].filter(
      change =>
        applies(change) &&
        (change.builtin !== 'print' || (isPython2 && !future('print_function')))
    );
    // One side may have been Python 3 already, so `/` is rewritten only where the Python is known.
    const changes = found.filter(
      change =>
        change.edits.length > 0 &&
        (change.what !== '/' || proven.has(cell) || origin?.python2)
    );
    for (const change of found) {
      const unwritten = change.what === '/' && !changes.includes(change);
      const difference = unwritten ? UNKNOWN_DIVISION : change.difference;
      if (difference) {
        differences.add(difference);
      }
    }
    if (changes.length > 0) {
      cells.set(
        cell,
        changes.sort(
          (a, b) => a.range.start - b.range.start || b.range.end - a.range.end
        )
      );
    }
  }
  return {
    cells,
    differences: [...differences, ...(isPython2 ? [EVERYWHERE] : [])]
  };
}

export function python2(analysis: Analysis): Python2 {
  return analysis.memo(find);
}

/** Rewrites every cell at once: half a notebook in each Python would run on neither. */
export function rewritePython2(analysis: Analysis): Patch {
  const edits = [...python2(analysis).cells].flatMap(([cell, changes]) => {
    // Where edits meet, an outer change opens first and closes last.
    const opening = changes.flatMap(({ edits, range }) =>
      edits.filter(edit => edit.start < range.end)
    );
    const closing = changes
      .toReversed()
      .flatMap(({ edits, range }) =>
        edits.filter(edit => edit.start >= range.end)
      );
    return [...closing, ...opening].map(edit => ({ ...edit, cellId: cell.id }));
  });
  return {
    edits,
    record: analysis.origin
      ? { origin: { ...analysis.origin, python2: undefined } }
      : undefined
  };
}
