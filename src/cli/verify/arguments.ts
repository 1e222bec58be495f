import { UsageError } from '../errors';

const DEFAULT_SECONDS = 1800;
/** A week. Node's timers overflow after 24 days. */
const MAX_SECONDS = 604_800;

export const VERIFY_FLAGS = {
  against: { type: 'string' },
  'allow-writes': { type: 'boolean' },
  timeout: { type: 'string' }
} as const;

export interface VerifyCall {
  readonly paths: readonly string[];
  readonly format: 'text' | 'json';
  /** A run made elsewhere. With it, nothing is executed. */
  readonly against?: string;
  readonly allowWrites: boolean;
  /** The time limit for each notebook. */
  readonly seconds: number;
}

interface Flags {
  readonly format?: string;
  readonly against?: string;
  readonly 'allow-writes'?: boolean;
  readonly timeout?: string;
}

export function refuseVerifyFlags(flags: Flags): void {
  const stray = Object.keys(flags).find(name => name in VERIFY_FLAGS);
  if (stray) {
    throw new UsageError(`--${stray} belongs to verify.`);
  }
}

/** Throws `UsageError`. */
export function readVerifyCall(
  paths: readonly string[],
  flags: Flags
): VerifyCall {
  const { format = 'text', against, timeout } = flags;
  const allowWrites = flags['allow-writes'] === true;
  const seconds = Number(timeout ?? DEFAULT_SECONDS);
  const stray = Object.keys(flags).find(
    name => name !== 'format' && !(name in VERIFY_FLAGS)
  );
  if (stray) {
    throw new UsageError(`--${stray} does not belong to verify.`);
  }
  if (paths.length === 0) {
    throw new UsageError(
      'Name a notebook, as in "spark-migrate verify sales.ipynb".'
    );
  }
  if (format !== 'text' && format !== 'json') {
    throw new UsageError(`--format must be text or json, not "${format}".`);
  }
  if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
    throw new UsageError(
      `--timeout must be a number of seconds, above 0 and up to ${MAX_SECONDS}, not "${timeout}".`
    );
  }
  if (against !== undefined && paths.length > 1) {
    throw new UsageError(
      '--against is the run of one notebook, so name only that one.'
    );
  }
  if (against !== undefined && (allowWrites || timeout !== undefined)) {
    throw new UsageError(
      '--against executes nothing, so it takes neither --allow-writes nor --timeout.'
    );
  }
  return { paths, format, against, allowWrites, seconds };
}
