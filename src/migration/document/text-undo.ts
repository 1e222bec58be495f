import { ChangeSet, Text } from '@codemirror/state';

import type { TextEdit } from '../../engine';
import type { Delta } from './open-document';

const textOf = (source: string): Text => Text.of(source.split('\n'));

function changesOf(edits: readonly TextEdit[], length: number): ChangeSet {
  return ChangeSet.of(
    edits.map(({ start, end, text }) => ({
      from: start,
      to: end,
      insert: textOf(text)
    })),
    length
  );
}

function editsOf(delta: Delta): TextEdit[] {
  let offset = 0;
  return delta.flatMap(({ retain = 0, delete: deleted = 0, insert = '' }) => {
    const start = offset + retain;
    offset = start + deleted;
    return retain > 0 ? [] : [{ start, end: offset, text: insert }];
  });
}

/** Takes a fix out of one text again, around whatever was typed there since. */
export class TextUndo {
  constructor(
    private readonly _before: string,
    edits: readonly TextEdit[]
  ) {
    const before = textOf(_before);
    const changes = changesOf(edits, before.length);
    this._inverse = changes.invert(before);
    this._after = changes.apply(before);
    this._since = ChangeSet.empty(changes.newLength);
  }

  /** Notes an edit by the user or a collaborator. */
  follow(delta: Delta): void {
    const edits = editsOf(delta);
    const length = this._since?.newLength ?? 0;
    // A text that was replaced whole holds nothing of the fix.
    const kept = edits.reduce(
      (sum, { start, end }) => sum - end + start,
      length
    );
    this._since =
      this._since && kept > 0 && edits.every(({ end }) => end <= length)
        ? this._since.compose(changesOf(edits, length))
        : null;
  }

  /**
   * The edits that undo the fix in `current`, or null if the text was replaced.
   * The undo of the fix before, in the same text, takes over the typing.
   */
  revert(current: string, earlier?: TextUndo): TextEdit[] | null {
    if (current === this._before) {
      return [];
    }
    const since = this._since;
    if (!since || since.apply(this._after).toString() !== current) {
      return null;
    }
    if (earlier?._since) {
      const typed = since.map(this._inverse, true);
      earlier._since =
        earlier._since.newLength === typed.length
          ? earlier._since.compose(typed)
          : null;
    }
    const edits: TextEdit[] = [];
    this._inverse
      .map(since)
      .iterChanges((start, end, _from, _to, text) =>
        edits.push({ start, end, text: text.toString() })
      );
    return edits;
  }

  private readonly _inverse: ChangeSet;
  private readonly _after: Text;
  private _since: ChangeSet | null;
}
