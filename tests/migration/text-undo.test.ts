import fc from 'fast-check';

import { applyEdits } from '../../src/engine/syntax/text';
import { TextUndo } from '../../src/migration/document/text-undo';

/** A cell that is fixed, typed in and undone. */
class Cell {
  undos: TextUndo[] = [];

  constructor(public text: string) {}

  fix(start, end, text) {
    this.undos.push(new TextUndo(this.text, [{ start, end, text }]));
    this.text = applyEdits(this.text, [{ start, end, text }]);
  }

  type(start, text, deleted = 0) {
    this.undos
      .at(-1)
      ?.follow([{ retain: start }, { delete: deleted }, { insert: text }]);
    this.text = applyEdits(this.text, [{ start, end: start + deleted, text }]);
  }

  undo() {
    const edits = this.undos.pop()!.revert(this.text, this.undos.at(-1));
    this.text = applyEdits(this.text, edits ?? []);
    return edits !== null;
  }
}

test('typing that begins like the fix is not taken for it', () => {
  const cell = new Cell('%%sql\nSELECT 1');
  cell.fix(0, 6, 'spark.sql("');
  cell.type(0, 'spark.version\n');
  cell.undo();
  expect(cell.text).toBe('spark.version\n%%sql\nSELECT 1');
});

test('a text that was replaced whole is left alone', () => {
  const cell = new Cell('%%local\nx = 1');
  cell.fix(0, 8, '');
  cell.type(0, 'y = 2', 5);
  expect(cell.undo()).toBe(false);
  expect(cell.text).toBe('y = 2');
});

test("a fix that the editor's own undo took back is not undone twice", () => {
  const cell = new Cell('x = old()');
  cell.fix(4, 7, 'new');
  cell.type(4, 'old', 3);
  cell.undo();
  expect(cell.text).toBe('x = old()');
});

test('undoing every fix leaves the old text and all the typing, in any mix of the two', () => {
  const step = fc.record({
    isFix: fc.boolean(),
    at: fc.nat(),
    length: fc.nat(3)
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), steps => {
      const cell = new Cell('abc\ndef\nghi');
      for (const { isFix, at, length } of steps) {
        const start = at % (cell.text.length + 1);
        if (isFix) {
          cell.fix(start, Math.min(start + length, cell.text.length), 'FIX');
        } else {
          cell.type(start, '1');
        }
      }
      while (cell.undos.length > 0) {
        expect(cell.undo()).toBe(true);
      }
      expect(cell.text.replaceAll('1', '')).toBe('abc\ndef\nghi');
      expect(cell.text.split('1').length - 1).toBe(
        steps.filter(each => !each.isFix).length
      );
    }),
    { seed: 1, numRuns: 200 }
  );
});
