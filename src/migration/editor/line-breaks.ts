// CodeMirror reads `\r\n` as one character and the shared model as two, so in a
// CRLF cell each applies the other's edits at the wrong place.
import { Text } from '@codemirror/state';
import type { ISharedText } from '@jupyter/ydoc';
import { ySyncAnnotation, ySyncFacet } from '@jupyterlab/codemirror';

import { viewsOf } from './views';

/** Where an offset in `source` lies once each `\r\n` is one character. */
export function editorOffset(source: string, offset: number): number {
  return source.slice(0, offset).replaceAll('\r\n', '\n').length;
}

/** Turns a CRLF cell to LF, in the model and its editors alike. Cursors stay. */
export function useLineFeeds(text: ISharedText): void {
  const source = text.getSource();
  const returns = [...source.matchAll(/\r\n/g)].map(match => match.index);
  if (returns.length === 0) {
    return;
  }
  // Give the editors the characters that they lack, unseen by the model.
  for (const view of viewsOf(text)) {
    const { doc } = view.state;
    view.dispatch({
      changes:
        doc.length + returns.length === source.length
          ? returns.map((offset, count) => ({
              from: offset - count,
              insert: Text.of(['\r'])
            }))
          : { from: 0, to: doc.length, insert: Text.of(source.split('\n')) },
      annotations: ySyncAnnotation.of(view.state.facet(ySyncFacet))
    });
  }
  text.transact(() => {
    for (const offset of returns.reverse()) {
      text.updateSource(offset, offset + 1);
    }
  }, false);
}
