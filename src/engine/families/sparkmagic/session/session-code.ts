import { pythonString } from '../../../../snippets/literals';
import { SESSION_IMPORTS, sessionBuilder } from '../../../../snippets/session';
import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import {
  removeStatement,
  replace,
  replaceStatement
} from '../../../core/edits';
import type { CellEdit, Patch } from '../../../core/patch';
import { stringValue } from '../../../syntax/literals';
import { indentAt } from '../../../syntax/text';
import { extent } from '../magics/edits';
import { loneHelperCell } from '../magics/pandas-helper';
import { reliesOnHive } from './hive';
import { sessionPlan, type Directive, type Session } from './session-plan';

export const LIVY_NOTE =
  'Spark will start from this kernel, not behind Livy; a setting can name your cluster.';

/** For each name that Livy supplied: the import, and the definition, that stand in for it. */
const SUPPLIES: Readonly<
  Record<
    'python' | 'scala',
    Record<string, readonly [imports: string, definition?: string]>
  >
> = {
  python: {
    sc: ['', 'sc = spark.sparkContext'],
    sqlContext: [
      'SQLContext',
      'sqlContext = SQLContext(spark.sparkContext, spark)'
    ]
  },
  scala: {
    // Transient, as in Livy, so that a closure does not try to take them along.
    sc: ['', '@transient val sc = spark.sparkContext'],
    sqlContext: ['', '@transient val sqlContext = spark.sqlContext'],
    implicits: ['', 'import spark.implicits._'],
    sql: ['', 'import spark.sql']
  }
};

function languageOf({ language }: Analysis): 'python' | 'scala' {
  return language === 'scala' ? 'scala' : 'python';
}

/** The imports and the definitions that supply these names, but for `spark` itself. */
export function supply(
  analysis: Analysis,
  names: readonly string[]
): { imports: string[]; definitions: string[] } {
  const language = languageOf(analysis);
  const wanted = Object.entries(SUPPLIES[language])
    .filter(([name]) => names.includes(name))
    .map(([, code]) => code);
  const definitions = wanted.flatMap(([, definition]) => definition ?? []);
  const imported = new Set([...names, ...wanted.map(([name]) => name)]);
  const fromSql = ['HiveContext', 'SparkSession', 'SQLContext'].filter(name =>
    imported.has(name)
  );
  const imports =
    language === 'scala'
      ? [
          imported.has('SparkSession') && SESSION_IMPORTS.scala,
          imported.has('functions') && 'import org.apache.spark.sql.functions._'
        ]
      : [
          imported.has('sys') && 'import sys',
          imported.has('cloudpickle') && 'from pyspark import cloudpickle',
          fromSql.length > 0 && `from pyspark.sql import ${fromSql.join(', ')}`,
          imported.has('StreamingContext') &&
            'from pyspark.streaming import StreamingContext'
        ];
  return { imports: imports.filter(line => line !== false), definitions };
}

function comment(analysis: Analysis, lines: readonly string[]): string[] {
  return lines
    .flatMap(line => line.split(/\r\n|(?!\t)[\p{Cc}\u2028\u2029]/u))
    .map(line =>
      `${analysis.language === 'scala' ? '//' : '#'} ${line}`.trimEnd()
    );
}

/** The keys that earlier sessions set, whether or not their cells are rewritten yet. */
function earlierKeys(analysis: Analysis, session: Session): string[] {
  const { sessions } = sessionPlan(analysis);
  return sessions
    .slice(0, sessions.indexOf(session))
    .flatMap(({ effective, cells }) => [
      ...(effective?.settings.config.keys() ?? []),
      ...cells
        .flatMap(cell => cell.calls('config'))
        .flatMap(call => stringValue(call.arguments[0]) ?? [])
    ]);
}

function stopLines(analysis: Analysis, session: Session): string[] {
  if (analysis.language === 'scala') {
    // Not `spark.stop()`: in this cell, `spark` is already the new one.
    return ['SparkSession.getDefaultSession.foreach(_.stop())'];
  }
  const stale = [...new Set(earlierKeys(analysis, session))].filter(
    key => !session.effective?.settings.config.has(key)
  );
  const forget = stale.map(
    key => `spark._jvm.System.clearProperty(${pythonString(key)})`
  );
  const remembers =
    forget.length > 0 && !analysis.options.master.startsWith('sc://');
  return [
    ...(remembers
      ? [
          "# The JVM would hand the first session's settings on to the next.",
          ...forget
        ]
      : []),
    'spark.stop()'
  ];
}

/** The code that starts a session and defines what its stretch of the notebook needs. */
export function sessionCode(analysis: Analysis, session: Session): string {
  const settings = session.effective?.settings;
  const { imports, definitions } = supply(analysis, [
    'SparkSession',
    ...session.needs.map(({ name }) => name)
  ]);
  const builder = sessionBuilder(languageOf(analysis), {
    master: analysis.options.master,
    appName: settings?.appName,
    config: [...(settings?.config ?? [])],
    hive: reliesOnHive(analysis)
  });
  const stops =
    session.restarts &&
    (session.effective?.use.kind === 'configure' ||
      Boolean(settings?.config.size));
  return [
    ...imports,
    '',
    ...(stops ? stopLines(analysis, session) : []),
    ...comment(analysis, settings?.comments ?? []),
    builder,
    ...definitions
  ].join('\n');
}

/** Moves the pandas helper into a session cell that is made at `place`, if no cell between uses it. */
export function absorbHelper(
  analysis: Analysis,
  place: Cell
): { text: string; edits: CellEdit[] } {
  const helper = loneHelperCell(analysis);
  const { cells } = analysis;
  return helper && cells.indexOf(place) <= cells.indexOf(helper) + 1
    ? {
        text: `\n\n\n${helper.source}`,
        edits: [replace(helper, { start: 0, end: helper.source.length }, '')]
      }
    : { text: '', edits: [] };
}

function retire(analysis: Analysis, { use }: Directive): CellEdit {
  const { cell, body } = use;
  if (use.kind === 'start' && !body?.trim()) {
    return removeStatement(cell, extent(use));
  }
  const text = use.call?.node.text ?? body?.trim() ?? '';
  const kept = comment(analysis, [
    'A later configuration replaced this one before Spark started:',
    text
  ]);
  return replaceStatement(
    cell,
    extent(use),
    [...kept, ...(use.call?.node.closest('block') ? ['pass'] : [])].join('\n')
  );
}

/** Makes the effective directive the session's code, and retires the others. */
export function rewriteDirectives(
  analysis: Analysis,
  session: Session,
  effective: Directive
): Patch {
  const { use } = effective;
  const { source } = use.cell;
  const { start, end } = extent(use);
  const endsCell =
    indentAt(source, start) === '' && source.slice(end).trim() === '';
  const helper =
    endsCell && !session.restarts
      ? absorbHelper(analysis, use.cell)
      : { text: '', edits: [] };
  const code = sessionCode(analysis, session) + helper.text;
  const edits = session.directives.map(directive =>
    directive === effective
      ? replaceStatement(use.cell, extent(use), code)
      : retire(analysis, directive)
  );
  return { edits: [...edits, ...helper.edits] };
}
