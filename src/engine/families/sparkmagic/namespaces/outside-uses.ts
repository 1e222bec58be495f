/** Names that more than this notebook's code relies on, and so cannot just be renamed. */
import type { Analysis } from '../../../core/analysis';
import { notebookName } from '../../../core/runs';
import type { Access } from './accesses';

export function isTagged(
  analysis: Analysis,
  { cell, from = analysis }: Access,
  ...tags: string[]
): boolean {
  return (
    from.source.cells[cell.index].tags?.some(tag => tags.includes(tag)) ?? false
  );
}

/** Whether it sets a name in a cell that papermill fills in or overrides. */
export function isParameter(analysis: Analysis, access: Access): boolean {
  const { kind, deferred } = access.use;
  return (
    (kind === 'write' || kind === 'declare') &&
    !deferred &&
    isTagged(analysis, access, 'parameters', 'injected-parameters')
  );
}

function isStored({ use, via, cell }: Access): boolean {
  return (
    !via &&
    cell.magics.some(
      ({ name, start, end }) =>
        name === 'store' && start < use.start && use.start < end
    )
  );
}

export function nameOf({ source }: Analysis): string {
  return notebookName(source.links?.path ?? '');
}

/** Who else than `owner`'s code knows the name by these accesses, as a clause. */
export function outsideUse(
  analysis: Analysis,
  accesses: readonly Access[],
  owner = analysis
): string | undefined {
  if (accesses.some(access => isParameter(analysis, access))) {
    return 'papermill sets it as a parameter';
  }
  if (accesses.some(isStored)) {
    return '`%store` passes it to other notebooks';
  }
  const other = accesses
    .map(({ from = analysis }) => from)
    .find(from => from !== owner);
  return other && `${nameOf(other)} uses it too`;
}
