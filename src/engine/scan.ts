import type { Analysis } from './core/analysis';
import {
  blockersAmong,
  linkedBlockers,
  runsOnOldKernel
} from './core/blockers';
import { check, type Outcome } from './core/check';
import type { Kernel, Language, SourceDocument } from './core/document';
import { Draft } from './core/draft';
import type { Finding } from './core/finding';
import type { Fix } from './core/fix';
import { Fixer } from './core/fixer';
import type { MigrationRecord, Origin } from './core/record';
import type { Rule } from './core/rule';
import { KERNEL_RULE, switchKernel } from './families/sparkmagic';

export interface FixAllOptions {
  /** The review fixes to apply beside the safe ones: all, none (the default), or these. */
  readonly review?: boolean | readonly Finding[];
  /** Whether to switch to the kernel of the options too. */
  readonly kernel?: boolean;
  /** Whether to hold back what depends on a review fix that is left out. The default is yes, unless `review` is given. */
  readonly hold?: boolean;
}

/** The findings in one state of a document, and the fixes for them. It changes nothing itself. */
export class Scan {
  /** In notebook order, those about the whole file first. */
  readonly findings: readonly Finding[];
  readonly ignored: readonly Finding[];
  /** One line for each rule that failed. The other rules' findings stand. */
  readonly problems: readonly string[];

  constructor(
    readonly analysis: Analysis,
    private readonly _rules: readonly Rule[],
    private readonly _outcome: Outcome = check(analysis, _rules)
  ) {
    this.findings = this._outcome.open.map(entry => entry.finding);
    this.ignored = this._outcome.ignored.map(entry => entry.finding);
    this.problems = this._outcome.problems;
  }

  get source(): SourceDocument {
    return this.analysis.source;
  }

  get origin(): Origin | null {
    return this.analysis.origin;
  }

  /** The language of the kernel that the notebook belongs on. */
  get language(): Language | null {
    return this.analysis.language;
  }

  /** The fix for one finding, with every edit that it depends on. Empty for a manual finding. */
  fix(finding: Finding): Fix {
    const fixer = this._newFixer();
    const known = new Set(this.findings.map(({ key }) => key));
    const isLeftOver = ({ rule, level, key }: Finding): boolean =>
      level === 'safe' &&
      !known.has(key) &&
      this._rules.some(({ id, tidies }) => tidies && id === rule);
    fixer.run(
      current => fixer.descends(current, finding) || isLeftOver(current)
    );
    return fixer.finish();
  }

  /** Every safe fix, and those that `options` adds, repeated until none is left. */
  fixAll({
    review = false,
    kernel = false,
    hold = review === false
  }: FixAllOptions = {}): Fix {
    const isWanted = (fixer: Fixer, current: Finding): boolean =>
      (kernel || current.rule !== KERNEL_RULE) &&
      (current.level === 'safe' ||
        (typeof review === 'boolean'
          ? review && current.level === 'review'
          : review.some(ticked => fixer.descends(current, ticked))));
    // Only a trial tells, since one fix can raise or settle the doubt about another.
    const trial = this._newFixer();
    trial.run(current => isWanted(trial, current));
    if (!hold || !runsOnOldKernel(this.analysis)) {
      return trial.finish();
    }
    const own = blockersAmong(trial.findings, this._rules);
    const linked =
      review === true ? [] : linkedBlockers(this.analysis, this._rules);
    if (own.length + linked.length === 0) {
      return trial.finish();
    }

    const fixer = this._newFixer();
    fixer.run(
      (current, { portable = false }) => portable && isWanted(fixer, current)
    );
    const count = fixer.findings.filter(left => isWanted(fixer, left)).length;
    const shown = blockersAmong(fixer.findings, this._rules).filter(
      left => !isWanted(fixer, left)
    );
    const on = [...(shown.length > 0 ? shown : own), ...linked];
    return { ...fixer.finish(), ...(count > 0 && { waiting: { count, on } }) };
  }

  /** The metadata for a move to `kernel`, with our record of the old one where findings remain. */
  switchKernel(kernel: Kernel): Fix {
    const fixer = this._newFixer();
    fixer.apply([switchKernel(this.analysis, kernel)]);
    return fixer.finish();
  }

  setIgnored({ key }: Finding, ignored: boolean): Fix {
    const keys = (this.analysis.record.ignored ?? [])
      .filter(other => other !== key)
      .concat(ignored ? [key] : []);
    return this.record({ ignored: keys.length > 0 ? keys : undefined });
  }

  /** A change to our metadata alone. */
  record(update: MigrationRecord): Fix {
    const draft = new Draft(this.source);
    draft.record(update);
    return draft.toFix();
  }

  private _newFixer(): Fixer {
    return new Fixer(this.analysis, this._outcome, this._rules);
  }
}
