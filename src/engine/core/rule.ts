import type { Range } from '../syntax/text';
import type { Analysis } from './analysis';
import type { Cell } from './cell';
import type { Level } from './finding';
import type { Options } from './options';
import type { Patch } from './patch';
import type { FormerSides, Origin } from './record';
import type { Triggers } from './triggers';

/** One rewrite. It is worked out only when someone asks for the fix. */
export interface Step {
  /** Set where several findings share the step, so that it is applied once. */
  readonly key?: string;
  patch(): Patch;
}

/** A step that other fixes depend on. Once applied, rules no longer ask for it. */
export interface Prerequisite extends Step {
  readonly key: string;
  /** What it changes in behaviour. Any such note makes its dependants review. */
  readonly differences: readonly string[];
}

export interface Report {
  /** Null for a finding about the whole file. */
  readonly cell: Cell | null;
  readonly range?: Range;
  readonly level: Level;
  readonly message: string;
  /** Absent exactly when the level is manual. */
  readonly step?: Step;
  /** Applied first; the rule then runs again, and `step` comes from that run. */
  readonly requires?: readonly Prerequisite[];
  /** False where the cell still runs on the new kernel without the fix. */
  readonly breaksCell?: boolean;
  /** True where the notebook still runs on the old kernel with the fix, which then waits for no other. */
  readonly portable?: boolean;
  /** Stands in for the range's text where that holds a secret. */
  readonly code?: string;
}

export interface RuleExample {
  /** The notebook's kernel name; `pysparkkernel` by default. */
  readonly kernel?: string;
  /** Set for a source file, which is one cell. */
  readonly path?: string;
  /** The options without which the rule does not apply. */
  readonly options?: Partial<Options>;
  readonly before: readonly string[];
  /** The cells once this rule's fixes are applied; absent if it only reports. */
  readonly after?: readonly string[];
}

export interface Rule {
  readonly id: string;
  /** The problem, in one line. */
  readonly summary: string;
  /** Why it matters and what the fix does, in Markdown. */
  readonly why: string;
  readonly example: RuleExample;
  readonly triggers: Triggers;
  /** It removes what other fixes leave unused, so their one click takes its safe fixes along. */
  readonly tidies?: boolean;
  /** Its fixes wait for the others of their run, since those may change what it has to do. */
  readonly last?: boolean;
  /** Evidence that any fix may remove, to be kept in the record. */
  remember?(analysis: Analysis): Partial<Origin> | undefined;
  /** The like for other notebooks, which outlasts the migration. */
  leave?(analysis: Analysis): FormerSides | undefined;
  /** An old notebook cannot move to the new kernel without its fixes, so the others wait for its review fixes. */
  readonly essential?: boolean;
  check(analysis: Analysis): Iterable<Report>;
}

/** A fix is safe exactly when nothing differs; the message names what does. */
export function safeUnless(
  message: string,
  differences: readonly string[]
): Pick<Report, 'level' | 'message'> {
  return {
    level: differences.length > 0 ? 'review' : 'safe',
    message: [message, ...new Set(differences)].join(' ')
  };
}
