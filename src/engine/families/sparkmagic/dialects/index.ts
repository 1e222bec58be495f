import type { Origin } from '../../../core/record';
import type { Language } from '../../../syntax/code';
import { oncePer } from '../../../syntax/collections';
import type { Magic } from '../../../syntax/magics';
import type { Dialect, MagicKind, Placement } from './dialect';
import { ipython } from './ipython';
import { kernel } from './kernel';
import { sagemaker } from './sagemaker';
import { synapse } from './synapse';

/** On a plain kernel, the first of these that a notebook shows evidence of is its dialect. */
export const DIALECTS: readonly Dialect[] = [
  kernel,
  synapse,
  ipython,
  sagemaker
];

/** The dialect whose magic this is, as `%spark add` is IPython's. */
export function commandDialect({ name }: Magic): Dialect | undefined {
  return DIALECTS.find(({ command }) => command === name);
}

export function dialectOf(origin: Origin | null): Dialect | undefined {
  return DIALECTS.find(({ name }) => name === origin?.dialect);
}

const ownKind = oncePer((magic: Magic): MagicKind | undefined =>
  commandDialect(magic) && magic.arguments.trim() === '?'
    ? 'admin'
    : DIALECTS.map(dialect => dialect.kindOf(magic)).find(Boolean)
);

/** Undefined for a magic that a plain kernel has too, or that is someone else's. */
export function kindOf(
  magic: Magic,
  { dialect, host }: Origin
): MagicKind | undefined {
  return magic.name === 'sql' && (host ?? dialect) !== 'kernel'
    ? undefined
    : ownKind(magic);
}

/** Where a magic's body ran; undefined if the magic does not decide that. */
export function placeBody(
  magic: Magic,
  sessionLanguage: (session: string) => Language
): Placement | undefined {
  return DIALECTS.map(dialect => dialect.place(magic, sessionLanguage)).find(
    Boolean
  );
}
