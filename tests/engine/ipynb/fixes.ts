import type { SourceDocument } from '../../../src/engine';
import { applyFixToNotebook, readNotebook } from '../../../src/engine';
import { Draft } from '../../../src/engine/core/draft';
import type { Patch } from '../../../src/engine/core/patch';

export function fixOf(source: SourceDocument, patch: Patch) {
  const draft = new Draft(source);
  draft.apply([patch]);
  return draft.toFix();
}

/** The notebook's text after the patch that `make` gives for its cells' ids. */
export function patched(text: string, make: (ids: string[]) => Patch) {
  const source = readNotebook(text);
  const patch = make(source.cells.map(cell => cell.id));
  return applyFixToNotebook(text, fixOf(source, patch));
}
