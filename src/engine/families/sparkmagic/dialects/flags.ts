/** The names and flags that sparkmagic's kernels and its IPython magics share. */
import type { Flag } from '../../../syntax/flags';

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

/** The methods of `get_ipython()` that run a magic. */
export const MAGIC_CALLS = ['run_cell_magic', 'run_line_magic', 'magic'];

/** Extensions that bring a `%%sql` of their own. */
export const SQL_EXTENSIONS = ['sql', 'sparksql_magic'];
