// Each editor that is made or changed has the browser lay out the whole notebook.
import type { ISharedText } from '@jupyter/ydoc';

import { viewsOf } from './views';

/** From about here, laying a notebook out once more is cheaper than once for each editor. */
const MANY_VIEWS = 30;

/** Takes a notebook's scroller out of the layout. It is back, and this resolves, before the next paint. */
export async function suspendLayout(scroller: HTMLElement): Promise<void> {
  const { scrollTop } = scroller;
  scroller.style.display = 'none';
  // The caller's editors ask for the frame first, and so measure while that is free.
  await Promise.resolve();
  await new Promise(requestAnimationFrame);
  scroller.style.display = '';
  scroller.scrollTop = scrollTop;
}

/** Call it just before editing `texts`. */
export function prepareForEdits(texts: readonly ISharedText[]): void {
  const scrollers = texts
    .flatMap(viewsOf)
    .flatMap(
      view => view.dom.closest<HTMLElement>('.jp-WindowedPanel-outer') ?? []
    );
  if (scrollers.length >= MANY_VIEWS) {
    new Set(scrollers).forEach(scroller => void suspendLayout(scroller));
  }
}
