import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { ISharedText } from '@jupyter/ydoc';

const views = new WeakMap<ISharedText, Set<EditorView>>();

/** The editors that show `text`: none for a cell out of sight, several with "New View". */
export function viewsOf(text: ISharedText): EditorView[] {
  return [...(views.get(text) ?? [])];
}

/** Makes an editor known to `viewsOf` for as long as it lives. */
export function trackView(text: ISharedText): Extension {
  return ViewPlugin.define(view => {
    const known = views.get(text) ?? new Set();
    views.set(text, known.add(view));
    return { destroy: () => known.delete(view) };
  });
}
