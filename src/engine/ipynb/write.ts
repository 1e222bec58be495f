import type { SourceDocument } from '../core/document';
import { fixApplies, type CellChange, type Fix } from '../core/fix';
import { UnusableFileError } from '../syntax/limits';
import { applyEdits, type Range, type TextEdit } from '../syntax/text';
import { entriesAt, member, type Entry } from './json';
import { Layout, type Item } from './layout';
import { readNotebook } from './read';
import { sourceEdits, splitLines } from './source';

/** nbformat 4.5 requires cell ids, and the versions before it forbid them. */
const FIRST_MINOR_WITH_IDS = 5;

/**
 * The text of an `.ipynb` file after a fix that was made for `readNotebook(text)`.
 * Every character outside the fix's edits stays as it is.
 */
export function applyFixToNotebook(
  text: string,
  fix: Fix,
  read = readNotebook(text)
): string {
  if (!fixApplies(fix, read)) {
    throw new UnusableFileError('It has changed since it was scanned.');
  }
  const result = new NotebookEditor(text, fix).apply();
  if (!sameCells(readNotebook(result), fix.after)) {
    throw new Error('The edited notebook does not hold the fixed cells.');
  }
  return result;
}

function sameCells(a: SourceDocument, b: SourceDocument): boolean {
  return (
    a.cells.length === b.cells.length &&
    a.cells.every((cell, index) => cell.source === b.cells[index].source)
  );
}

class NotebookEditor {
  constructor(
    private readonly _text: string,
    private readonly _fix: Fix
  ) {
    const start = _text.indexOf('{');
    this._root = { start, end: _text.lastIndexOf('}') + 1 };
    this._members = entriesAt(_text, start);
    this._layout = new Layout(_text, start, this._members);
    this._ids = new Set(_fix.before.cells.map(cell => cell.id));
  }

  apply(): string {
    const values = new Map<string, string>();
    if (this._fix.cells.length > 0) {
      values.set('cells', this._cells());
    }
    if (Object.keys(this._fix.metadata).length > 0) {
      values.set('metadata', this._metadata());
    }
    const text = this._setMembers(this._root, this._members, values, 0);
    return applyEdits(this._text, [{ ...this._root, text }]);
  }

  private _cells(): string {
    const list = member(this._members, 'cells')!.value;
    const entries = entriesAt(this._text, list.start);
    const changes = new Map<string, CellChange>();
    const inserts = new Map<string | null, Item[]>();
    for (const change of this._fix.cells) {
      if (change.kind === 'insert') {
        inserts.set(change.aboveId, [
          ...(inserts.get(change.aboveId) ?? []),
          { text: this._newCell(change, entries[0]) }
        ]);
      } else {
        changes.set(change.cellId, change);
      }
    }
    const items = this._fix.before.cells.flatMap(({ id }, index) => [
      ...(inserts.get(id) ?? []),
      ...this._changeCell(entries[index], changes.get(id))
    ]);
    items.push(...(inserts.get(null) ?? []));
    return this._layout.rewrite(list, entries, items, 1);
  }

  private _changeCell(cell: Entry, change?: CellChange): Item[] {
    if (change?.kind !== 'edit') {
      return change ? [] : [{ was: cell, text: this._edited(cell, []) }];
    }
    const members = entriesAt(this._text, cell.start);
    const old = member(members, 'source')?.value;
    const { before, after, edits } = change;
    const source = old
      ? this._edited(
          old,
          sourceEdits(this._text, this._layout, old, before, edits)
        )
      : this._layout.value(splitLines(after), 3);
    const values = new Map([['source', source]]);
    return [{ was: cell, text: this._setMembers(cell, members, values, 2) }];
  }

  /** `model` is a cell of the file, which shows how it stores text. */
  private _newCell(
    { after: source, metadata = {} }: CellChange & { kind: 'insert' },
    model?: Entry
  ): string {
    const stored =
      model && member(entriesAt(this._text, model.start), 'source');
    const asString = stored && this._text[stored.value.start] === '"';
    return this._layout.value(
      {
        cell_type: 'code',
        execution_count: null,
        id: this._newId(),
        metadata,
        outputs: [],
        source: asString ? source : splitLines(source)
      },
      2
    );
  }

  /** Not random, so that the same fix gives the same file on every machine. */
  private _newId(): string | undefined {
    const minor = member(this._members, 'nbformat_minor')?.value;
    if (!minor || !(Number(this._edited(minor, [])) >= FIRST_MINOR_WITH_IDS)) {
      return undefined;
    }
    let count = 1;
    while (this._ids.has(`spark-migrate-${count}`)) {
      count++;
    }
    this._ids.add(`spark-migrate-${count}`);
    return `spark-migrate-${count}`;
  }

  private _metadata(): string {
    const old = member(this._members, 'metadata')?.value;
    if (!old || this._text[old.start] !== '{') {
      return this._layout.value(this._fix.metadata, 1);
    }
    const values = new Map(
      Object.entries(this._fix.metadata).map(([key, value]) => [
        key,
        value === undefined ? undefined : this._layout.value(value, 2)
      ])
    );
    return this._setMembers(old, entriesAt(this._text, old.start), values, 1);
  }

  /** The object with the JSON of `values` set; undefined deletes a member. */
  private _setMembers(
    object: Range,
    members: readonly Entry[],
    values: ReadonlyMap<string, string | undefined>,
    depth: number
  ): string {
    const items: (Item & { key: string })[] = [];
    for (const was of members) {
      const text = values.get(was.key);
      if (text !== undefined || !values.has(was.key)) {
        const edits = text === undefined ? [] : [{ ...was.value, text }];
        items.push({ was, key: was.key, text: this._edited(was, edits) });
      }
    }
    for (const [key, value] of values) {
      if (value !== undefined && !member(members, key)) {
        // Jupyter sorts keys; in its place, the next save does not move it.
        const next = items.findLastIndex(item => item.key < key);
        items.splice(next + 1, 0, {
          key,
          text: this._layout.member(key, value)
        });
      }
    }
    return this._layout.rewrite(object, members, items, depth);
  }

  /** The text of `range` after `edits`, whose offsets are the file's. */
  private _edited(range: Range, edits: readonly TextEdit[]): string {
    return applyEdits(
      this._text.slice(range.start, range.end),
      edits.map(({ start, end, text }) => ({
        start: start - range.start,
        end: end - range.start,
        text
      }))
    );
  }

  private readonly _root: Range;
  private readonly _members: readonly Entry[];
  private readonly _layout: Layout;
  private readonly _ids: Set<string>;
}
