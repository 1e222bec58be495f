import { getSystemErrorMap } from 'node:util';

import { UnusableFileError } from '../engine';

/** A call that we cannot act on. */
export class UsageError extends Error {}

/** One sentence on why a file could not be read or written. */
export function describeError(error: unknown): string {
  if (error instanceof UnusableFileError) {
    return error.message;
  }
  const { errno, message } = error as NodeJS.ErrnoException;
  const system = errno && getSystemErrorMap().get(errno)?.[1];
  return system
    ? `${system[0].toUpperCase()}${system.slice(1)}.`
    : `It could not be processed: ${message}`;
}
