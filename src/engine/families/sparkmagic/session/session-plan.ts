import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { targetOf } from '../../../core/options';
import { commandDialect, dialectOf } from '../dialects';
import { magicUses, type MagicUse } from '../magics/magic-uses';
import {
  defaultSettings,
  readSettings,
  type LivySettings
} from './livy-settings';
import { isOverride, sessionOverrides } from './overrides';
import { inheritsSession } from '../runs/session';
import {
  firstMentions,
  SESSION_BOUND,
  usesSpark,
  type Mention
} from './predefined-names';

/** A magic that configures or starts a session. */
export interface Directive {
  readonly use: MagicUse;
  readonly settings: LivySettings;
}

/** A stretch of the notebook that one session serves. */
export interface Session {
  /** Those with no use of Spark between them. Empty where Livy's defaults applied. */
  readonly directives: readonly Directive[];
  /** The one whose settings took effect. */
  readonly effective?: Directive;
  /** Those of `effective`, or else the defaults of sparkmagic's `config.json`. */
  readonly settings?: LivySettings;
  /** Whether an earlier session is running. */
  readonly restarts: boolean;
  readonly cells: readonly Cell[];
  /** What the stretch uses before it defines it. */
  readonly needs: readonly Mention[];
}

export interface SessionPlan {
  readonly sessions: readonly Session[];
  /** Directives that cannot be rewritten. */
  readonly unreadable: readonly MagicUse[];
}

export function startsOtherLanguage(
  { language }: Analysis,
  { kind, magic }: MagicUse
): boolean {
  const started =
    kind === 'start'
      ? commandDialect(magic)?.start?.language(magic)
      : undefined;
  return started !== undefined && started !== language;
}

/** An override did not restart a session, so after Spark code it may have done nothing. */
export function isIdleOverride(analysis: Analysis, use: MagicUse): boolean {
  return (
    isOverride(use) &&
    usesSpark(
      analysis,
      analysis.cells.filter(({ index }) => index < use.cell.index)
    )
  );
}

/** Spark Connect has neither of these, so the rules for it rewrite their uses with `spark`. */
const CLASSIC_ONLY = ['sc', 'sqlContext'];

function needsOnConnect(needs: Mention[], ownSession?: Mention): Mention[] {
  const first = needs.find(
    ({ name }) => name === 'spark' || CLASSIC_ONLY.includes(name)
  );
  const isDefined =
    ownSession?.defines &&
    needs.every(
      need =>
        !CLASSIC_ONLY.includes(need.name) ||
        ownSession.cell.index < need.cell.index ||
        (ownSession.cell === need.cell &&
          ownSession.range.start < need.range.start)
    );
  return needs.flatMap(need => {
    if (need === first) {
      return isDefined ? [] : { ...need, name: 'spark' };
    }
    return need.name === 'spark' || CLASSIC_ONLY.includes(need.name)
      ? []
      : need;
  });
}

function plan(analysis: Analysis): SessionPlan {
  const { cells, language } = analysis;
  const unreadable: MagicUse[] = [];
  const stretches: { directives: Directive[]; cells: Cell[] }[] = [
    { directives: [], cells: [] }
  ];
  const pending = [
    ...magicUses(analysis, 'configure', 'start'),
    ...sessionOverrides(analysis)
  ].sort(
    (a, b) => a.cell.index - b.cell.index || a.range.start - b.range.start
  );
  let usedSince = 0;

  for (const cell of cells) {
    while (pending[0]?.cell === cell) {
      const use = pending.shift()!;
      const settings =
        startsOtherLanguage(analysis, use) ||
        use.obstacle ||
        isIdleOverride(analysis, use) ||
        (use.call && language !== 'python')
          ? undefined
          : readSettings(analysis, use);
      const last = stretches[stretches.length - 1];
      if (!settings) {
        unreadable.push(use);
      } else if (
        last.directives.length > 0 &&
        !usesSpark(analysis, last.cells.slice(usedSince))
      ) {
        last.directives.push({ use, settings });
        usedSince = last.cells.length;
      } else {
        stretches.push({ directives: [{ use, settings }], cells: [] });
        usedSince = 0;
      }
    }
    stretches[stretches.length - 1].cells.push(cell);
  }

  const defaults = dialectOf(analysis.origin)?.hasOwnConfig
    ? undefined
    : defaultSettings(analysis);
  const supplied = new Set<string>();
  const inherited = inheritsSession(analysis) ? 'spark' : undefined;
  let running = false;
  const sessions = stretches.map(({ directives, cells }): Session => {
    const mentions = firstMentions(analysis, cells);
    const undefinedNames = [...mentions.values()].filter(
      ({ name, defines }) =>
        !defines &&
        name !== inherited &&
        (SESSION_BOUND.includes(name) || !supplied.has(name))
    );
    const effective =
      directives.findLast(
        ({ use }) =>
          use.kind === 'configure' ||
          commandDialect(use.magic)?.start?.properties
      ) ?? directives[0];
    const ownSession = mentions.get('spark');
    const needs =
      targetOf(analysis.options) === 'connect'
        ? needsOnConnect(undefinedNames, ownSession)
        : undefinedNames;
    const isConfigured =
      effective &&
      (effective.use.kind === 'configure' ||
        commandDialect(effective.use.magic)?.start?.properties);
    const settings = isConfigured
      ? effective.settings
      : (defaults ?? effective?.settings);
    // The notebook's own builder got a session that had the defaults, so ours must come first.
    if (
      defaults &&
      !effective &&
      ownSession?.defines &&
      !analysis.record.configured &&
      !analysis.origin?.host &&
      !needs.some(({ name }) => name === 'spark')
    ) {
      needs.push({ ...ownSession, defines: false });
    }
    const session = {
      directives,
      effective,
      settings,
      restarts: running,
      cells,
      needs
    };
    running ||=
      directives.length > 0 || SESSION_BOUND.some(name => mentions.has(name));
    mentions.forEach(({ name }) => supplied.add(name));
    return session;
  });
  return { sessions, unreadable };
}

export function sessionPlan(analysis: Analysis): SessionPlan {
  return analysis.memo(plan);
}

/** Whether a fix has yet to write a session, or what belongs to one. */
export function awaitsSession(analysis: Analysis): boolean {
  const [first, ...configured] = sessionPlan(analysis).sessions;
  return (
    configured.length > 0 ||
    first.needs.some(({ name }) => SESSION_BOUND.includes(name))
  );
}
