import { append } from '../syntax/collections';
import type { Range } from '../syntax/text';
import type { Analysis } from './analysis';
import type { Cell } from './cell';

/** A `note` is no thing to supply, but a result that may differ. */
export const NEED_KINDS = [
  'path',
  'table',
  'jar',
  'module',
  'setting',
  'note'
] as const;

export type NeedKind = (typeof NEED_KINDS)[number];

/** Something that a notebook took from its old cluster. It is no finding: only the user can tell whether it is there now. */
export interface Need extends Range {
  readonly kind: NeedKind;
  /** As it is written, with constants filled in, `{…}` for the rest, and secrets masked. */
  readonly value: string;
  /** For a path, its bucket or root, which is a start of it that can be mapped. Else the value. */
  readonly group: string;
  readonly written: boolean;
  /** What to do on the chosen target. Plain text; code stands in `backticks`. */
  readonly message: string;
  /** Where it first stands, or is first written. The index is from 0, and counts cells of every type. */
  readonly cellId: string;
  readonly cellIndex: number;
}

export interface NeedReport
  extends
    Pick<Need, 'kind' | 'value' | 'message'>,
    Partial<Pick<Need, 'group' | 'written'>> {
  readonly cell: Cell;
  readonly range: Range;
}

export type NeedFinder = (analysis: Analysis) => Iterable<NeedReport>;

export interface NeedGroup<T> {
  readonly kind: NeedKind;
  readonly name: string;
  readonly needs: readonly T[];
}

/** By kind, and then by bucket or root. */
export function groupNeeds<T extends Pick<Need, 'kind' | 'group'>>(
  needs: readonly T[]
): NeedGroup<T>[] {
  return NEED_KINDS.flatMap(kind => {
    const groups = new Map<string, T[]>();
    needs
      .filter(need => need.kind === kind)
      .forEach(need => append(groups, need.group, need));
    return [...groups].map(([name, members]) => ({
      kind,
      name,
      needs: members
    }));
  });
}
