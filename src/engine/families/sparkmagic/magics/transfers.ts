/** The flags of the magics that move rows between Spark and the local side. */
import { oncePer } from '../../../syntax/collections';
import { parseFlags, type Word } from '../../../syntax/flags';
import { isName, type Magic } from '../../../syntax/magics';
import { SEND_FLAGS, SPARK_FLAGS } from '../dialects/flags';

export const DEFAULT_MAX_ROWS = 2500;
const DEFAULT_FRACTION = 0.1;
const KEYWORDS = new Set(
  'False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield'.split(
    ' '
  )
);

/** What `%%sql` or `%%spark` brought back. */
export interface Fetch {
  readonly output?: Word;
  readonly quiet: boolean;
  /** Negative for all rows; undefined where the default applied. */
  readonly maxRows?: number;
  readonly fraction?: number;
  /** `-r` without `-m sample`, which sparkmagic ignored. */
  readonly idleFraction: boolean;
  readonly coerce: boolean;
  readonly error?: string;
}

export interface Send {
  readonly input?: Word;
  /** The name on Spark, where it is not the input's. */
  readonly output?: Word;
  readonly isFrame: boolean;
  readonly maxRows: number;
  readonly error?: string;
}

function nameError(word: Word | undefined): string | undefined {
  return word && (!isName(word.text) || KEYWORDS.has(word.text))
    ? `\`${word.text}\` is not a variable's name`
    : undefined;
}

function rowsError(word: Word | undefined): string | undefined {
  return word && !/^[-+]?\d+$/.test(word.text)
    ? `the row limit \`${word.text}\` is not a whole number`
    : undefined;
}

export const readFetch = oncePer((magic: Magic): Fetch => {
  const { values, positionals, error } = parseFlags(magic, SPARK_FLAGS);
  const method = values.samplemethod?.text;
  const fraction = Number(values.samplefraction?.text ?? DEFAULT_FRACTION);
  // `-c` is the context in IPython, and coercion in a kernel.
  const context = values.context?.text;
  const coerce =
    values.coerce?.text ??
    (['spark', 'sql', 'hive'].includes(context ?? '') ? undefined : context);
  const errors = [
    error,
    positionals.some(word => word.text !== 'run')
      ? 'there is text on its line that is no flag'
      : undefined,
    nameError(values.output),
    rowsError(values.maxrows),
    method && method !== 'take' && method !== 'sample'
      ? '`-m` must be `take` or `sample`'
      : undefined,
    fraction >= 0 && fraction <= 1
      ? undefined
      : '`-r` must be a number from 0 to 1'
  ];
  const idleFraction = !method && values.samplefraction !== undefined;
  return {
    output: values.output,
    quiet: values.quiet !== undefined,
    maxRows: values.maxrows && Number(values.maxrows.text),
    fraction: method === 'sample' || idleFraction ? fraction : undefined,
    idleFraction,
    coerce:
      coerce === undefined ||
      ['yes', 'true', 't', 'y', '1'].includes(coerce.toLowerCase()),
    error: errors.find(Boolean)
  };
});

export function readSend(magic: Magic): Send {
  const { values, positionals, error } = parseFlags(magic, SEND_FLAGS);
  const type = values.vartype?.text.toLowerCase() ?? 'str';
  const errors = [
    error,
    positionals.length > 0
      ? 'there is text on its line that is no flag'
      : undefined,
    values.input ? nameError(values.input) : '`-i` is missing',
    nameError(values.varname),
    rowsError(values.maxrows),
    type === 'str' || type === 'df' ? undefined : '`-t` must be `str` or `df`'
  ];
  return {
    input: values.input,
    output: values.varname,
    isFrame: type === 'df',
    // sparkmagic took 0 for "not given".
    maxRows: Number(values.maxrows?.text ?? 0) || DEFAULT_MAX_ROWS,
    error: errors.find(Boolean)
  };
}
