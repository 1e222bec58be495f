import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';

import type { Fix, Scan } from '../engine';

/** Hides in a text the secrets that the scan's findings hide in their `code`. */
function maskerFor(scan: Scan): (text: string) => string {
  const secrets = [...scan.findings, ...scan.ignored]
    .map(({ cellIndex, start, end, code }) => ({
      written: scan.source.cells[cellIndex ?? 0]?.source.slice(start, end),
      code
    }))
    .filter(({ written, code }) => written && written !== code);
  return text =>
    secrets.reduce(
      (masked, { written, code }) => masked.replaceAll(written, () => code),
      text
    );
}

/** A unified diff. `before` is null for a new file, and `after` for one that goes. */
export function diffText(
  name: string,
  before: string | null,
  after: string | null
): string {
  return createTwoFilesPatch(
    before === null ? '/dev/null' : name,
    after === null ? '/dev/null' : name,
    before ?? '',
    after ?? '',
    undefined,
    undefined,
    { headerOptions: FILE_HEADERS_ONLY }
  );
}

/** One diff for each cell that changes, since nobody can review a diff of the JSON. */
export function diffNotebook(path: string, scan: Scan, fix: Fix): string {
  const mask = maskerFor(scan);
  const numbers = new Map(
    fix.before.cells.map(({ id }, index) => [id, index + 1])
  );
  const cells = fix.cells.map(change => {
    const name =
      change.kind !== 'insert'
        ? `cell ${numbers.get(change.cellId)}`
        : change.aboveId === null
          ? 'new cell at the end'
          : `new cell above cell ${numbers.get(change.aboveId)}`;
    return diffText(
      `${path}:${name}`,
      'before' in change ? `${mask(change.before)}\n` : null,
      'after' in change ? `${mask(change.after)}\n` : null
    );
  });
  const keys = Object.keys(fix.metadata);
  const [before, after] = [fix.before, fix.after].map(({ metadata }) => {
    const changed = Object.fromEntries(keys.map(key => [key, metadata[key]]));
    return `${JSON.stringify(changed, null, 1)}\n`;
  });
  const metadata =
    keys.length > 0 ? diffText(`${path}:metadata`, before, after) : '';
  return cells.join('') + metadata;
}
