import type { Finding, Level, SourceDocument } from '../../engine';
import { leastSafe } from '../../engine/core/finding';
import { trans } from '../../lab/translation';

/** A file as it was scanned. */
export interface Snapshot {
  readonly source: SourceDocument;
  /** Absent where the text came from an open document. */
  readonly lastModified?: string;
}

export interface FileResult {
  readonly path: string;
  readonly findings: readonly Finding[];
  /** Why the file could not be scanned, or only in part. */
  readonly problem?: string;
  /** Kept only for a file with findings. */
  readonly snapshot?: Snapshot;
}

/** A file with findings has the level of its least safe one. */
export type Status = Level | 'failed' | 'clean';

function statusOf({ findings, problem }: FileResult): Status {
  if (findings.length > 0) {
    return leastSafe(findings.map(({ level }) => level));
  }
  return problem ? 'failed' : 'clean';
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

export function pathWithin(folder: string, path: string): string {
  return path.slice(folder.length).replace(/^\//, '') || path;
}
