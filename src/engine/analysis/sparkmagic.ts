/** The names and flags of sparkmagic's and Azure ML's magics. */
import { splitWords, type Flag } from '../syntax/flags';
import type { Magic } from '../syntax/magics';

const SAMPLING_FLAGS = {
  output: { short: 'o' },
  samplemethod: { short: 'm' },
  maxrows: { short: 'n' },
  samplefraction: { short: 'r' },
  quiet: { short: 'q', takes: 'optional' }
} as const satisfies Record<string, Flag>;

/** `%%sql` and `%%spark` in a sparkmagic kernel. */
export const QUERY_FLAGS = {
  ...SAMPLING_FLAGS,
  coerce: { short: 'c' }
} as const;

/** `%spark` in IPython. */
export const IPYTHON_FLAGS = {
  ...SAMPLING_FLAGS,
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
