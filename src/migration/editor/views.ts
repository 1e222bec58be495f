import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { ISharedText } from '@jupyter/ydoc';

const SET_ASIDE = 'jp-SparkMigrate-setAside';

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

/**
 * Call it before editing many texts. CodeMirror measures after each change, which makes the
 * browser lay out a cell that it was skipping; taken out of the layout for a frame, it cannot.
 */
export function setAsideUnseenViews(texts: readonly ISharedText[]): void {
  const hosts = texts
    .flatMap(viewsOf)
    .flatMap(view => view.dom.parentElement ?? [])
    .filter(
      host => host.checkVisibility?.({ contentVisibilityAuto: true }) === false
    );
  const setAside = (isAside: boolean): void => {
    for (const host of hosts) {
      host.classList.toggle(SET_ASIDE, isAside);
    }
  };
  setAside(true);
  // From a microtask, so that it follows the editors' own requests for the frame.
  queueMicrotask(() => requestAnimationFrame(() => setAside(false)));
}
