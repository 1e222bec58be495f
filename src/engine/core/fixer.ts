import type { Analysis } from './analysis';
import { check, type Entry, type Outcome } from './check';
import { Draft } from './draft';
import type { Finding } from './finding';
import type { Fix } from './fix';
import { readRecord } from './record';
import type { Report, Rule, Step } from './rule';

/** Far more than any rule needs; it turns a rule that never settles into an error. */
const MAX_ROUNDS = 200;

/** Prerequisites go first, one a round, since each changes what the rules see. */
function stepsFor(entries: readonly Entry[]): Step[] {
  const prerequisite = entries.find(({ report }) => report.requires?.length)
    ?.report.requires?.[0];
  if (prerequisite) {
    return [prerequisite];
  }
  const steps = new Map<unknown, Step>();
  for (const { report } of entries) {
    if (report.step) {
      steps.set(report.step.key ?? report.step, report.step);
    }
  }
  return [...steps.values()];
}

/**
 * Applies fixes in rounds until none is wanted. Between two rounds it runs only the
 * rules that take part in the fix; all of them run before the last rules' fixes, and at the end.
 */
export class Fixer {
  constructor(
    private _analysis: Analysis,
    private _outcome: Outcome,
    private readonly _rules: readonly Rule[]
  ) {
    this._draft = new Draft(_analysis.source);
  }

  /** The current findings. */
  get findings(): Finding[] {
    return this._outcome.open.map(({ finding }) => finding);
  }

  /** Whether `current` is what earlier rounds have made of `original`. */
  descends(current: Finding, original: Finding): boolean {
    if (current.rule !== original.rule || current.cellId !== original.cellId) {
      return false;
    }
    if (current.cellId === null) {
      return current.key === original.key;
    }
    const start = this._draft.originalOffset(current.cellId, current.start);
    return (
      start === original.start ||
      (start > original.start && start < original.end)
    );
  }

  /** Fixes the findings that `wanted` picks, until it picks none. */
  run(wanted: (finding: Finding, report: Report) => boolean): void {
    const involved = new Set<string>();
    const last = this._rules.filter(rule => rule.last);
    let rules = this._rules;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const entries = this._outcome.open.filter(
        ({ finding, report }) => report.step && wanted(finding, report)
      );
      const early = entries.filter(
        ({ finding, report }) =>
          report.requires?.length || last.every(({ id }) => id !== finding.rule)
      );
      if (early.length > 0) {
        early.forEach(({ finding }) => involved.add(finding.rule));
        this._advance(stepsFor(early));
        rules = this._rules.filter(
          ({ id, essential, tidies, last }) =>
            !last && (essential || tidies || involved.has(id))
        );
      } else if (entries.length > 0) {
        this._advance(stepsFor(entries));
        rules = last;
      } else if (rules === this._rules) {
        return;
      } else {
        rules = this._rules;
      }
      this._outcome = check(this._analysis, rules);
    }
    throw new Error('The fixes do not settle, so none was applied.');
  }

  apply(steps: readonly Step[]): void {
    this._advance(steps);
    this._outcome = check(this._analysis, this._rules);
  }

  /** The sum of all rounds. A notebook with nothing left to migrate keeps no record of its origin. */
  finish(): Fix {
    const { open, ignored, complete } = this._outcome;
    const changed = this._draft.current !== this._draft.original;
    if (
      changed &&
      complete &&
      open.length + ignored.length === 0 &&
      this._analysis.record.origin
    ) {
      this._draft.record({
        origin: undefined,
        merged: undefined,
        configured: undefined
      });
    }
    return this._draft.toFix();
  }

  private _advance(steps: readonly Step[]): void {
    const { origin } = this._analysis;
    if (origin) {
      const [sides] = this._rules.flatMap(
        rule => rule.leave?.(this._analysis) ?? []
      );
      this._draft.record({ origin, ...(sides && { sides }) });
    }
    this._draft.apply(steps.map(step => step.patch()));
    if (origin) {
      // Afterwards, since a patch may record an origin of its own.
      const recorded = readRecord(this._draft.current.metadata).origin;
      const kept = this._rules.map(rule => rule.remember?.(this._analysis));
      this._draft.record({ origin: Object.assign({}, recorded, ...kept) });
    }
    this._analysis = this._analysis.next(this._draft.current);
  }

  private readonly _draft: Draft;
}
