import { groupNeeds, type NeedKind } from '../../engine';
import type { FileResult } from '../result';
import { count, printable, type Style } from './style';

const HEADINGS: Readonly<Record<NeedKind, string>> = {
  path: 'Buckets and roots',
  table: 'Tables',
  jar: 'Jars',
  module: 'Modules',
  setting: 'Settings',
  note: 'Results that may differ'
};

const NOUNS: Readonly<Record<NeedKind, string>> = {
  path: 'storage root',
  table: 'table',
  jar: 'jar',
  module: 'module',
  setting: 'setting',
  note: 'note'
};

/** The public JSON report of `needs`. Fields may be added, but never changed. */
export function needsToJson(results: readonly FileResult[]): object {
  return {
    files: results.map(({ path, error, needs = [] }) => ({
      path,
      error,
      needs
    }))
  };
}

export function formatNeeds(
  { path, needs = [] }: FileResult,
  style: Style
): string {
  return needs
    .map(({ kind, value, written, cell, line, message }) => {
      const label = style(
        written ? 'yellow' : 'cyan',
        written ? `${kind} (written)` : kind
      );
      return `${style('bold', printable(path))}:cell ${cell}:${line}: ${label} ${printable(value)}\n    ${printable(message)}\n`;
    })
    .join('');
}

/** What all the notebooks need, each bucket, root and table once. */
export function formatNeedsSummary(
  results: readonly FileResult[],
  style: Style
): string {
  const needs = results.flatMap(({ path, needs = [] }) =>
    needs.map(need => ({ ...need, path }))
  );
  const read = count(results.filter(({ error }) => !error).length, 'notebook');
  const groups = groupNeeds(needs);
  const limit =
    'What a library reads, or a name that is made at run time, may not show here.';
  if (groups.length === 0) {
    return `No needs found in ${read}. ${limit}\n`;
  }
  const kinds = [...new Set(groups.map(({ kind }) => kind))];
  const lines = kinds.flatMap(kind => [
    '',
    style('bold', HEADINGS[kind]),
    ...groups
      .filter(group => group.kind === kind)
      .map(({ name, needs: members }) => {
        const users = count(
          new Set(members.map(({ path }) => path)).size,
          'notebook'
        );
        const written = members.some(need => need.written)
          ? `, ${style('yellow', 'written')}`
          : '';
        return `  ${printable(name)} (${users}${written})`;
      })
  ]);
  const totals = kinds.map(kind =>
    count(groups.filter(group => group.kind === kind).length, NOUNS[kind])
  );
  const affected = new Set(needs.map(({ path }) => path)).size;
  return [
    ...lines,
    '',
    `Needs in ${affected} of ${read}: ${totals.join(', ')}.`,
    limit,
    ''
  ].join('\n');
}

/** The line with which `fix` says that a notebook with no findings may still not run. */
export function needsReminder(results: readonly FileResult[]): string[] {
  const affected = results.filter(({ needs = [] }) => needs.length > 0);
  const total = affected.flatMap(({ needs = [] }) => needs).length;
  return total > 0
    ? [
        `Before you run: ${count(total, 'need')} in ${count(affected.length, 'notebook')}, such as a path or a table of the old cluster. "spark-migrate needs" lists them.`
      ]
    : [];
}
