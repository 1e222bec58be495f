/** The names and flags of sparkmagic's and Azure ML's magics. */
import type { Language } from '../../../core/document';
import { parseFlags, splitWords, type Flag } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';

/** The flags of `%spark` in IPython. A kernel's `%%sql` and `%%spark` have the first six, with `-c` for coercion. */
export const SPARK_FLAGS = {
  output: { short: 'o' },
  samplemethod: { short: 'm' },
  maxrows: { short: 'n' },
  samplefraction: { short: 'r' },
  quiet: { short: 'q', takes: 'optional' },
  coerce: { short: 'e' },
  context: { short: 'c' },
  session: { short: 's' },
  url: { short: 'u' },
  user: { short: 'a' },
  password: { short: 'p' },
  auth: { short: 't' },
  language: { short: 'l' },
  id: { short: 'i' },
  skip: { short: 'k', takes: 'optional' }
} as const satisfies Record<string, Flag>;

export const SEND_FLAGS = {
  input: { short: 'i' },
  vartype: { short: 't' },
  varname: { short: 'n' },
  maxrows: { short: 'm' }
} as const satisfies Record<string, Flag>;

export const SYNAPSE_FLAGS = {
  'compute-target': { short: 'c' },
  'subscription-id': { short: 's' },
  'resource-group': { short: 'r' },
  'workspace-name': { short: 'w' },
  'config-file': { short: 'f' },
  environment: { short: 'e' },
  'environment-version': {},
  'driver-memory': {},
  'driver-cores': {},
  'executor-memory': {},
  'executor-cores': {},
  'num-executors': { short: 'n' },
  'session-timeout': { short: 't' },
  'start-timeout': {}
} as const satisfies Record<string, Flag>;

export const SPARK_SUBCOMMANDS = [
  'add',
  'config',
  'info',
  'logs',
  'delete',
  'cleanup'
];

/** The methods of `get_ipython()` that run a magic. */
export const MAGIC_CALLS = ['run_cell_magic', 'run_line_magic', 'magic'];

/** What a `%load_ext` line loads. */
export function loadedExtensions(magic: Magic): string[] {
  return magic.name === 'load_ext' || magic.name === 'reload_ext'
    ? splitWords(magic).map(word => word.text)
    : [];
}

/** EMR's magics, which name their body's language. */
export const LANGUAGE_MAGICS: ReadonlyMap<string, Language> = new Map([
  ['pyspark', 'python'],
  ['scalaspark', 'scala'],
  ['rspark', 'r']
]);

/** The language of the session that `%spark add` makes. */
export function sessionLanguage(magic: Magic): Language {
  const written = parseFlags(
    magic,
    SPARK_FLAGS
  ).values.language?.text.toLowerCase();
  return written === 'scala' || written === 'r' ? written : 'python';
}

export function synapseCommand(magic: Magic): string {
  return (
    parseFlags(magic, SYNAPSE_FLAGS).positionals[0]?.text.toLowerCase() ??
    'pyspark'
  );
}

/** Extensions that bring a `%%sql` of their own. */
export const SQL_EXTENSIONS = ['sql', 'sparksql_magic'];
