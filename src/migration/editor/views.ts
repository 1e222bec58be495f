import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { ISharedText } from '@jupyter/ydoc';

/** From about here, laying a notebook out once more is cheaper than once for each editor. */
const MANY_VIEWS = 30;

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
 * Call it before editing `texts`. Each editor that changes makes the browser lay out the whole
 * notebook, so with many the notebook leaves the layout, and is back before the next paint.
 */
export function suspendLayout(texts: readonly ISharedText[]): void {
  const drawn = texts.flatMap(viewsOf).filter(view => view.dom.isConnected);
  if (drawn.length < MANY_VIEWS) {
    return;
  }
  const scrollers = new Set(
    drawn.flatMap(
      view => view.dom.closest<HTMLElement>('.jp-WindowedPanel-outer') ?? []
    )
  );
  const places = [...scrollers].map(node => ({ node, top: node.scrollTop }));
  for (const { node } of places) {
    node.style.display = 'none';
  }
  // From a microtask, so that it follows the editors' own requests for the frame.
  queueMicrotask(() =>
    requestAnimationFrame(() => {
      for (const { node, top } of places) {
        node.style.display = '';
        node.scrollTop = top;
      }
    })
  );
}
