import { count, quote, wasAndIs, type Comparison } from './comparison';
import { REPEATED, type Aside, type Block, type Shown } from './shown';
import { sameText, splitItems } from './spelling';
import { compareTables } from './tables/compare';

export interface ShownComparison extends Comparison {
  /** Sentences on what keeps us from calling it the same. */
  readonly doubts: readonly string[];
}

function describe(block: Block): string {
  return typeof block === 'string'
    ? quote(block)
    : `a table of ${count(block.rows.length, 'row')}`;
}

/** IPython sorts a set, and Python 2 kept no order in a dictionary. */
function sameItems(old: string, now: string): boolean {
  const [a, b] = [old, now].map(line =>
    /^\{.*\}$/.test(line) ? splitItems(line.slice(1, -1))?.sort() : undefined
  );
  return a !== undefined && b !== undefined && sameText(`${a}`, `${b}`);
}

function compareBlock(old?: Block, now?: Block): Comparison {
  let difference: string | undefined;
  if (old === undefined) {
    difference = `It now also shows ${describe(now!)}.`;
  } else if (now === undefined) {
    difference = `It no longer shows ${describe(old)}.`;
  } else if (typeof old !== 'string' && typeof now !== 'string') {
    return compareTables(old, now);
  } else if (typeof old !== 'string' || typeof now !== 'string') {
    difference = `It showed ${describe(old)}, and now shows ${describe(now)}.`;
  } else if (!sameText(old, now)) {
    if (sameItems(old, now)) {
      return { notes: ['The items are the same, in another order.'] };
    }
    difference = `A line ${wasAndIs(old, now)}.`;
  }
  return { difference, notes: [] };
}

function take<Item>(
  items: Item[],
  test: (item: Item) => boolean
): Item | undefined {
  const at = items.findIndex(test);
  return at < 0 ? undefined : items.splice(at, 1)[0];
}

function isEmptyTable(block: Block): boolean {
  return typeof block !== 'string' && block.rowCount === 0;
}

/** The blocks of both runs, less those that the other run had no way to show. */
function comparableBlocks(old: Shown, now: Shown): (readonly Block[])[] {
  const both = [old.blocks, now.blocks];
  // For no rows, sparkmagic showed a table of no columns; for a command too.
  if (both.flat().some(b => typeof b !== 'string' && b.columnCount === 0)) {
    return both.map(blocks => blocks.filter(block => !isEmptyTable(block)));
  }
  // By default it showed every frame in a widget.
  if (old.unreadable > 0 && old.blocks.every(b => typeof b === 'string')) {
    return [old.blocks, now.blocks.filter(b => typeof b === 'string')];
  }
  return both;
}

function compareAsides(
  old: readonly Aside[],
  free: Aside[]
): Pick<ShownComparison, 'difference' | 'doubts'> {
  const left = old.filter(
    ({ key, value }) =>
      !take(free, other => other.key === key && sameText(other.value, value))
  );
  for (const { key, line } of left) {
    const other = free.find(each => each.key === key);
    if (other) {
      return {
        difference: `A line ${wasAndIs(line, other.line)}.`,
        doubts: []
      };
    }
  }
  return {
    doubts: left
      .slice(0, 1)
      .map(({ line }) => `The new run does not show ${quote(line)}.`)
  };
}

export function compareShown(old: Shown, now: Shown): ShownComparison {
  const [before, after] = comparableBlocks(old, now);
  const asides = [...now.asides];
  const notes = new Set<string>();
  let next = 0;
  for (let at = 0; at < before.length || next < after.length; at++) {
    const block = before.at(at);
    const comparison = compareBlock(block, after[next]);
    // Livy sent standard error along with standard output.
    if (
      comparison.difference &&
      typeof block === 'string' &&
      take(asides, ({ line }) => sameText(line.trimEnd(), block))
    ) {
      continue;
    }
    if (comparison.difference) {
      return { ...comparison, doubts: [] };
    }
    comparison.notes.forEach(note => notes.add(note));
    next++;
  }
  const { difference, doubts } = compareAsides(old.asides, asides);
  const extra = asides.find(({ key }) => key !== REPEATED);
  if (extra && !difference) {
    notes.add(`It also says ${quote(extra.line)}, which was not compared.`);
  }
  const lostFigure =
    now.figures < old.figures && now.unreadable === 0
      ? `It showed ${count(old.figures, 'figure')}, and now shows ${now.figures || 'none'}.`
      : undefined;
  return {
    difference: difference ?? lostFigure,
    notes: [...notes],
    doubts: [
      ...(old.figures + now.figures > 0 && !lostFigure
        ? ['Figures are not compared.']
        : []),
      ...(old.unreadable + now.unreadable > 0
        ? ['Widgets and interactive output are not compared.']
        : []),
      ...doubts
    ]
  };
}
