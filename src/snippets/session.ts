import { pythonString, scalaString } from './literals';

export interface SessionSettings {
  /** A master or a Spark Connect URL; empty for the default. */
  readonly master?: string;
  /** Code, not text, as are the values of `config`. */
  readonly appName?: string;
  readonly config?: readonly (readonly [key: string, value: string])[];
  readonly hive?: boolean;
}

export const SESSION_IMPORTS = {
  python: 'from pyspark.sql import SparkSession',
  scala: 'import org.apache.spark.sql.SparkSession'
} as const;

/** The statement that defines `spark`. */
export function sessionBuilder(
  language: 'python' | 'scala',
  settings: SessionSettings = {}
): string {
  const { appName, config = [], hive } = settings;
  const quote = language === 'python' ? pythonString : scalaString;
  const master = settings.master || (language === 'scala' ? 'local' : '');
  const calls = [
    ...(master
      ? [
          `.${master.startsWith('sc://') ? 'remote' : 'master'}(${quote(master)})`
        ]
      : []),
    ...(appName ? [`.appName(${appName})`] : []),
    ...config.map(([key, value]) => `.config(${quote(key)}, ${value})`),
    ...(hive ? ['.enableHiveSupport()'] : []),
    '.getOrCreate()'
  ];
  const [target, builder, indent] =
    language === 'python'
      ? ['spark', 'SparkSession.builder', '    ']
      : ['val spark', 'SparkSession.builder()', '  '];
  const oneLine = `${target} = ${builder}${calls.join('')}`;
  // The parentheses also keep a line-by-line Scala shell from stopping early.
  return oneLine.length <= 88
    ? oneLine
    : `${target} = (\n${[builder, ...calls].map(line => indent + line).join('\n')}\n)`;
}
