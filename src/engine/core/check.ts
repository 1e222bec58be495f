import { joined } from '../syntax/collections';
import { UnusableFileError } from '../syntax/limits';
import type { Analysis } from './analysis';
import { leastSafe, type Finding } from './finding';
import type { Report, Rule } from './rule';
import { maskSecrets } from './secrets';
import { isSilenced } from './silence';
import { isTriggered } from './triggers';

/** A finding, with the report that can fix it. */
export interface Entry {
  readonly finding: Finding;
  readonly report: Report;
}

export interface Outcome {
  /** In notebook order. */
  readonly open: readonly Entry[];
  /** Ignored in the notebook's metadata. */
  readonly ignored: readonly Entry[];
  /** One line for each rule that failed. */
  readonly problems: readonly string[];
  /** False if options or comments hid a finding. */
  readonly complete: boolean;
}

const NOWHERE = { start: 0, end: 0 };

/** FNV-1a: ignores are stored by it, so it must never change. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  }
  return (value >>> 0).toString(36);
}

interface Identity {
  readonly code: string;
  readonly digest: string;
}

function noIdentities(): Map<string, Identity> {
  return new Map();
}

/** The text that a report is about, and the hash that goes into its key. */
function identify({ cell, range = NOWHERE, code }: Report): Identity {
  // One magic line looks like the next, so the text under it tells them apart.
  const bodyStart = cell?.head.magics.some(({ start }) => start === range.start)
    ? cell.head.bodyStart
    : Infinity;
  const known = cell?.code.memo(noIdentities);
  const place = `${range.start} ${range.end} ${bodyStart} ${code}`;
  let identity = known?.get(place);
  if (!identity) {
    const source = cell?.source ?? '';
    code ??= maskSecrets(source.slice(range.start, range.end));
    identity = { code, digest: hash(code + source.slice(bodyStart)) };
    known?.set(place, identity);
  }
  return identity;
}

function toFinding(
  rule: Rule,
  report: Report,
  seen: Map<string, number>
): Finding {
  const { cell, range = NOWHERE, requires = [], step, level, message } = report;
  const { code, digest } = identify(report);
  const base = `${rule.id}:${digest}`;
  const count = (seen.get(base) ?? 0) + 1;
  seen.set(base, count);
  const differences = step
    ? joined(requires.map(each => each.differences))
    : [];
  const differs = differences.length > 0;
  return {
    key: count === 1 ? base : `${base}:${count}`,
    rule: rule.id,
    level: differs ? leastSafe([level, 'review']) : level,
    message: differs
      ? [
          message,
          ...new Set(differences.filter(text => !message.includes(text)))
        ].join(' ')
      : message,
    cellId: cell?.id ?? null,
    cellIndex: cell?.index ?? null,
    start: range.start,
    end: range.end,
    code,
    breaksCell: cell !== null && report.breaksCell !== false
  };
}

/** Runs the rules, and yields after each, so that a host can let the page breathe. */
export function* checkInSteps(
  analysis: Analysis,
  rules: readonly Rule[]
): Generator<void, Outcome> {
  const { select, ignore } = analysis.options;
  const selected = rules.filter(
    ({ id }) =>
      (select.length === 0 || select.includes(id)) && !ignore.includes(id)
  );
  const entries: Entry[] = [];
  const problems: string[] = [];
  const seen = new Map<string, number>();
  for (const rule of selected.filter(({ triggers }) =>
    isTriggered(triggers, analysis)
  )) {
    try {
      for (const report of rule.check(analysis)) {
        entries.push({ finding: toFinding(rule, report, seen), report });
      }
    } catch (error) {
      if (error instanceof UnusableFileError) {
        throw error;
      }
      problems.push(
        `The rule ${rule.id} failed: ${error instanceof Error ? error.message : String(error)}`
      );
    }
    yield;
  }
  entries.sort(
    ({ finding: a }, { finding: b }) =>
      (a.cellIndex ?? -1) - (b.cellIndex ?? -1) || a.start - b.start
  );

  const shown = entries.filter(
    ({ finding, report }) => !report.cell || !isSilenced(report.cell, finding)
  );
  const ignoredKeys = new Set(analysis.record.ignored);
  return {
    open: shown.filter(({ finding }) => !ignoredKeys.has(finding.key)),
    ignored: shown.filter(({ finding }) => ignoredKeys.has(finding.key)),
    problems,
    complete:
      selected.length === rules.length &&
      shown.length === entries.length &&
      problems.length === 0
  };
}

export function check(analysis: Analysis, rules: readonly Rule[]): Outcome {
  const steps = checkInSteps(analysis, rules);
  for (;;) {
    const step = steps.next();
    if (step.done) {
      return step.value;
    }
  }
}
