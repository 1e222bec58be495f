import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { insert } from '../../../core/edits';
import type { Patch } from '../../../core/patch';
import { safeUnless, type Report, type Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { namesIn } from '../../../semantic/names';
import { lineEnd, listNames } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';
import { pandasHelperCell } from '../magics/pandas-helper';
import { merge } from '../namespaces/merge';
import { carrySettings } from '../session/carried-settings';
import { SESSION_BOUND, type Mention } from '../session/predefined-names';
import { sessionCode, supply, targetNote } from '../session/session-code';
import { sessionPlan, type Session } from '../session/session-plan';

const SPELLED: Readonly<Record<string, string>> = {
  implicits: 'spark.implicits._',
  functions: 'functions._'
};

/** The last top-level statement that defines `spark` on Spark's side before `first`. */
function sparkDefinition(
  { language, record }: Analysis,
  { cells }: Session,
  first: Mention
): { cell: Cell; statement: SyntaxNode } | undefined {
  for (const cell of cells
    .filter(
      cell =>
        cell.index <= first.cell.index &&
        cell.language === language &&
        (cell.side === 'spark' || record.merged) &&
        cell.mentions('spark')
    )
    .reverse()) {
    const write = namesIn(cell.code).findLast(
      ({ name, kind, deferred }) =>
        name === 'spark' && kind === 'write' && !deferred
    );
    const statement =
      write &&
      cell.root?.parts.find(
        ({ start, end }) => start <= write.start && write.start < end
      );
    if (
      statement &&
      (cell !== first.cell || statement.end <= first.range.start)
    ) {
      return { cell, statement };
    }
  }
  return undefined;
}

function addSession(
  analysis: Analysis,
  session: Session,
  needs: readonly Mention[]
): Patch {
  const [first] = needs;
  const names = needs.map(({ name }) => name);
  const bound = needs.find(({ name }) => SESSION_BOUND.includes(name));
  const own =
    bound && !names.includes('spark')
      ? sparkDefinition(analysis, session, bound)
      : undefined;
  // Livy imported Scala's functions before anything else, so the notebook's own names hid them.
  const opening = names.includes('functions')
    ? session.cells.find(cell => cell.language === 'scala')
    : undefined;
  const place =
    opening && opening.index < first.cell.index ? opening : first.cell;

  if (bound && !own) {
    const source = sessionCode(analysis, session);
    const helper = pandasHelperCell(analysis);
    const above =
      helper?.index === place.index - 1 && helper.root?.parts.length === 1
        ? helper
        : place;
    return {
      inserts: [{ aboveId: above.id, source }],
      record: session.settings && { configured: true }
    };
  }
  if (own && bound === first && !opening) {
    const { imports, definitions } = supply(analysis, names);
    const end = lineEnd(own.cell.source, own.statement.end);
    return {
      edits: [
        insert(own.cell, end, ['', ...imports, ...definitions].join('\n'))
      ]
    };
  }
  // Imports are needed first. What needs the notebook's own session follows in the next round.
  const { imports } = supply(
    analysis,
    names.filter(name => !SESSION_BOUND.includes(name))
  );
  const source = imports.join('\n');
  return opening || place.head.magics.length > 0 || place.side === 'local'
    ? { inserts: [{ aboveId: place.id, source }] }
    : { edits: [insert(place, 0, `${source}\n`)] };
}

function* checkR({ cells }: Analysis): Iterable<Report> {
  const cell = cells.find(
    ({ language, source }) => language === 'r' && source.trim() !== ''
  );
  if (cell && !cells.some(other => other.mentions('sparkR.session'))) {
    yield {
      cell,
      range: { start: 0, end: lineEnd(cell.source, 0) },
      level: 'manual',
      message:
        'The old kernel loaded SparkR and started Spark before any cell ran. Add `library(SparkR)` and `sparkR.session()` above this cell.'
    };
  }
}

export const missingSession: Rule = {
  id: 'missing-session',
  summary:
    'The notebook uses `spark`, or something else that its old kernel defined for it.',
  why:
    "Livy, the server that ran the old kernel's cells on the cluster, defined `spark`, `sc` and `sqlContext`. In Python it imported `HiveContext` and `StreamingContext`; " +
    'in Scala, `spark.implicits._`, `spark.sql` and `functions._`. A plain kernel has none of them. The fix adds ' +
    'one cell that defines only what the notebook uses and does not define, with Hive support where the notebook ' +
    'uses the metastore.',
  example: {
    before: ['sc.parallelize([1, 2]).count()'],
    after: [
      'from pyspark.sql import SparkSession\n\nspark = (\n    SparkSession.builder\n    .config("spark.ui.showConsoleProgress", "false")\n    .getOrCreate()\n)\nsc = spark.sparkContext',
      'sc.parallelize([1, 2]).count()'
    ]
  },
  triggers: OLD_NOTEBOOK,
  essential: true,
  last: true,
  *check(analysis) {
    const { origin } = analysis;
    if (origin?.language === 'r') {
      yield* checkR(analysis);
    }
    if (!origin || origin.language === 'r') {
      return;
    }
    // Later sessions get what they need from the fix of the magic that starts them.
    const [session] = sessionPlan(analysis).sessions;
    const needs = session.needs.toSorted(
      (a, b) => a.cell.index - b.cell.index || a.range.start - b.range.start
    );
    if (needs.length === 0) {
      return;
    }
    const names = needs.map(({ name }) => SPELLED[name] ?? name);
    const starts = names.includes('spark');
    const note = starts
      ? ` The fix starts Spark in a new cell. ${targetNote(analysis)}`
      : '';
    yield {
      cell: needs[0].cell,
      range: needs[0].range,
      ...safeUnless(
        `The old kernel had ${listNames(names)} ready before any cell ran, and a plain kernel does not.${note}`,
        starts ? carrySettings(analysis, session.settings).differences : []
      ),
      // In IPython a new cell would count as local code.
      requires: origin.dialect === 'kernel' ? [] : merge(analysis).steps,
      step: { patch: () => addSession(analysis, session, needs) }
    };
  }
};
