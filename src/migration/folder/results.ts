import {
  groupNeeds,
  type Finding,
  type Level,
  type Need,
  type NeedGroup,
  type SourceDocument
} from '../../engine';
import { leastSafe } from '../../engine/core/finding';
import { trans } from '../../lab/translation';
import { countNeeds } from '../needs/wording';

/** A file as it was scanned. */
export interface Snapshot {
  readonly source: SourceDocument;
  /** Absent where the text came from an open document. */
  readonly lastModified?: string;
}

export interface FileResult {
  readonly path: string;
  readonly findings: readonly Finding[];
  readonly needs: readonly Need[];
  /** Why the file could not be scanned, or only in part. */
  readonly problem?: string;
  /** Kept only for a file with findings. */
  readonly snapshot?: Snapshot;
}

/** A file with findings has the level of its least safe one. */
export type Status = Level | 'needs' | 'failed' | 'clean';

function statusOf({ findings, needs, problem }: FileResult): Status {
  if (findings.length > 0) {
    return leastSafe(findings.map(({ level }) => level));
  }
  return problem ? 'failed' : needs.length > 0 ? 'needs' : 'clean';
}

export interface StatusGroup {
  readonly status: Status;
  readonly name: string;
  readonly results: readonly FileResult[];
}

export function byStatus(results: readonly FileResult[]): StatusGroup[] {
  const names: [Status, string][] = [
    ['safe', trans.__('Ready to fix')],
    ['review', trans.__('Needs review')],
    ['manual', trans.__('Needs manual work')],
    ['needs', trans.__('Check before running')],
    ['failed', trans.__('Could not be read')],
    ['clean', trans.__('Nothing to migrate')]
  ];
  return names.map(([status, name]) => ({
    status,
    name,
    results: results.filter(result => statusOf(result) === status)
  }));
}

export interface RuleGroup {
  readonly rule: string;
  readonly findings: Finding[];
  readonly paths: Set<string>;
}

/** The commonest rule first. */
export function byRule(results: readonly FileResult[]): RuleGroup[] {
  const groups = new Map<string, RuleGroup>();
  for (const { path, findings } of results) {
    for (const finding of findings) {
      const { rule } = finding;
      const group = groups.get(rule) ?? {
        rule,
        findings: [],
        paths: new Set()
      };
      group.findings.push(finding);
      group.paths.add(path);
      groups.set(rule, group);
    }
  }
  return [...groups.values()].sort(
    (a, b) =>
      b.findings.length - a.findings.length || a.rule.localeCompare(b.rule)
  );
}

export interface NeedRow extends NeedGroup<Need> {
  /** For each notebook, its first need of the group, or the first that writes. */
  readonly users: ReadonlyMap<string, Need>;
  readonly writers: number;
}

export function byNeed(results: readonly FileResult[]): NeedRow[] {
  const all = results.flatMap(({ path, needs }) =>
    needs.map(need => ({ ...need, path }))
  );
  return groupNeeds(all).map(group => {
    const users = new Map<string, Need>();
    for (const need of group.needs) {
      const known = users.get(need.path);
      if (!known || (need.written && !known.written)) {
        users.set(need.path, need);
      }
    }
    return {
      ...group,
      users,
      writers: [...users.values()].filter(({ written }) => written).length
    };
  });
}

export function summariseNeeds(results: readonly FileResult[]): string {
  const users = results.filter(({ needs }) => needs.length > 0);
  return trans._n(
    '%1 notebook uses %2. Check each where Spark will run.',
    'These %1 notebooks use %2. Check each where Spark will run.',
    users.length,
    countNeeds(users.flatMap(({ needs }) => needs))
  );
}

export function pathWithin(folder: string, path: string): string {
  return path.slice(folder.length).replace(/^\//, '') || path;
}
