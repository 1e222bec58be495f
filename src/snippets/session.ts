import { pythonString, scalaString } from './literals';

export interface SessionSettings {
  /** A master, a Spark Connect URL, or `connect`; empty for the default. */
  readonly master?: string;
  /** Code, not text, as are the values of `config`. */
  readonly appName?: string;
  readonly config?: readonly (readonly [key: string, value: string])[];
  readonly hive?: boolean;
  /** A new session of Spark Connect, beside any that runs. */
  readonly fresh?: boolean;
}

export const SESSION_IMPORTS = {
  python: 'from pyspark.sql import SparkSession',
  scala: 'import org.apache.spark.sql.SparkSession'
} as const;

/** A host and the parameters that are no secret. Any other is a token, or a header that may hold one. */
const PUBLIC_CONNECT_URL =
  /^sc:\/\/[^/;@?#]*\/?(;((use_ssl|user_id|user_agent|grpc_max_message_size)=[^;]*)?)*$/i;

/** The target as it may be written or shown: a URL with a secret is left to `SPARK_REMOTE`. */
export function shownMaster(master: string): string {
  return /^\s*sc:/i.test(master) && !PUBLIC_CONNECT_URL.test(master)
    ? 'connect'
    : master;
}

/** The builder's call that names where Spark runs, if it needs one. */
export function targetCall(
  language: 'python' | 'scala',
  master = ''
): string | undefined {
  const quote = language === 'python' ? pythonString : scalaString;
  const url = shownMaster(master) || (language === 'scala' ? 'local' : '');
  return url && url !== 'connect'
    ? `${url.startsWith('sc://') ? 'remote' : 'master'}(${quote(url)})`
    : undefined;
}

/** The statement that defines `spark`. */
export function sessionBuilder(
  language: 'python' | 'scala',
  settings: SessionSettings = {}
): string {
  const { master = '', appName, config = [], hive, fresh } = settings;
  const [quote, variable, builder, indent, comment] =
    language === 'python'
      ? [pythonString, 'spark', 'SparkSession.builder', '    ', '#']
      : [scalaString, 'val spark', 'SparkSession.builder()', '  ', '//'];
  const calls = [
    targetCall(language, master),
    appName && `appName(${appName})`,
    ...config.map(([key, value]) => `config(${quote(key)}, ${value})`),
    hive && 'enableHiveSupport()',
    fresh ? 'create()' : 'getOrCreate()'
  ].flatMap(call => (call ? `.${call}` : []));
  const note =
    shownMaster(master) === 'connect'
      ? `${comment} Connects to the server that the environment variable SPARK_REMOTE names.\n`
      : '';
  const oneLine = `${variable} = ${builder}${calls.join('')}`;
  // The parentheses also keep a line-by-line Scala shell from stopping early.
  return oneLine.length <= 88
    ? note + oneLine
    : `${note}${variable} = (\n${[builder, ...calls].map(line => indent + line).join('\n')}\n)`;
}
