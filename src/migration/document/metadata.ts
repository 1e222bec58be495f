import type { ISharedNotebook } from '@jupyter/ydoc';
import type { PartialJSONValue } from '@lumino/coreutils';

import type { SourceDocument } from '../../engine';
import { isObject, METADATA_KEY, updateRecord } from '../../engine/core/record';

type Metadata = SourceDocument['metadata'];

function changedEntries(from: unknown, to: unknown): [string, unknown][] {
  const [before, after] = [from, to].map(value =>
    isObject(value) ? value : {}
  );
  return Object.keys({ ...before, ...after })
    .filter(key => JSON.stringify(before[key]) !== JSON.stringify(after[key]))
    .map(key => [key, after[key]]);
}

/** Makes the change `from` → `to`, keeping what else was changed meanwhile, in our own record too. */
export function changeMetadata(
  notebook: ISharedNotebook,
  from: Metadata,
  to: Metadata
): void {
  for (const [key, wanted] of changedEntries(from, to)) {
    const value =
      key === METADATA_KEY
        ? updateRecord(
            notebook.getMetadata(key),
            Object.fromEntries(
              changedEntries(from[key], wanted).filter(
                ([field]) => field !== 'version'
              )
            )
          )
        : wanted;
    if (value === undefined) {
      notebook.deleteMetadata(key);
    } else {
      notebook.setMetadata(key, value as PartialJSONValue);
    }
  }
}
