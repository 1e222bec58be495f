import { pythonString } from '../../../../snippets/literals';
import {
  SESSION_IMPORTS,
  sessionBuilder,
  shownMaster
} from '../../../../snippets/session';
import type { Analysis } from '../../../core/analysis';
import { removeStatement, replaceStatement } from '../../../core/edits';
import { targetOf } from '../../../core/options';
import type { CellEdit, Patch } from '../../../core/patch';
import { stringValue } from '../../../syntax/literals';
import { extent } from '../magics/edits';
import { carrySettings } from './carried-settings';
import { reliesOnHive } from './hive';
import { sessionPlan, type Directive, type Session } from './session-plan';
import { PROGRESS } from './spark-properties';

/** Where Spark will run, for the messages of the fixes that start it. */
export function targetNote({ options }: Analysis): string {
  const master = shownMaster(options.master);
  if (master === 'connect') {
    return "It will use the Spark Connect server that `SPARK_REMOTE` names, so set that in the kernel's environment, with any token.";
  }
  return targetOf(options) === 'local'
    ? "Spark will run on this kernel's machine, without the old cluster's files and tables, unless you choose a cluster or Spark Connect as the target."
    : `Spark will run at \`${master}\`.`;
}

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
          imported.has('os') && 'import os',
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
    .flatMap(({ settings, cells }) => [
      ...carrySettings(analysis, settings).config.keys(),
      ...cells
        .flatMap(cell => cell.calls('config'))
        .flatMap(call => stringValue(call.arguments[0]) ?? [])
    ]);
}

/** After a `stop`, Scala's Connect client hands out the closed session again, and hangs on it. */
export function cannotStop({ language, options }: Analysis): boolean {
  return language === 'scala' && targetOf(options) === 'connect';
}

function stopLines(analysis: Analysis, session: Session): string[] {
  if (cannotStop(analysis)) {
    return [
      'SparkSession.clearActiveSession()',
      'SparkSession.clearDefaultSession()'
    ];
  }
  if (analysis.language === 'scala') {
    // Not `spark.stop()`: in this cell, `spark` is already the new one.
    return ['SparkSession.getDefaultSession.foreach(_.stop())'];
  }
  const stale = [...new Set(earlierKeys(analysis, session))].filter(
    key => key !== PROGRESS && !session.settings?.config.has(key)
  );
  const forget = stale.map(
    key => `spark._jvm.System.clearProperty(${pythonString(key)})`
  );
  const remembers =
    forget.length > 0 && targetOf(analysis.options) !== 'connect';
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
  const { settings } = session;
  const { config, comments, variables, uploads } = carrySettings(
    analysis,
    settings
  );
  const { imports, definitions } = supply(analysis, [
    'SparkSession',
    ...(variables.length > 0 ? ['os'] : []),
    ...session.needs.map(({ name }) => name)
  ]);
  const onConnect = targetOf(analysis.options) === 'connect';
  if (analysis.language === 'python' && !onConnect && !config.has(PROGRESS)) {
    config.set(PROGRESS, '"false"');
  }
  const stops =
    session.restarts &&
    (session.effective?.use.kind === 'configure' ||
      Boolean(settings?.config.size));
  const builder = sessionBuilder(languageOf(analysis), {
    master: analysis.options.master,
    appName: settings?.appName,
    config: [...config],
    hive: !onConnect && reliesOnHive(analysis),
    fresh: stops && cannotStop(analysis)
  });
  return [
    ...imports,
    '',
    ...(stops ? stopLines(analysis, session) : []),
    ...comment(analysis, comments),
    ...variables,
    builder,
    ...uploads,
    ...definitions
  ].join('\n');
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
  const edits = session.directives.map(directive =>
    directive === effective
      ? replaceStatement(use.cell, extent(use), sessionCode(analysis, session))
      : retire(analysis, directive)
  );
  return {
    edits,
    record: session.restarts ? undefined : { configured: true }
  };
}
