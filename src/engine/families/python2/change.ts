import type { Range, TextEdit } from '../../syntax/text';

/** One piece of Python 2. Its edits touch single tokens, so that nested changes never overlap. */
export interface Change {
  readonly range: Range;
  /** For the message. */
  readonly what: string;
  readonly edits: readonly TextEdit[];
  /** False where Python 3 code may look the same. */
  readonly provesPython2: boolean;
  readonly difference?: string;
  /** A global name that the change takes for Python 2's built-in. */
  readonly builtin?: string;
}

export function put({ start, end }: Range, text: string): TextEdit {
  return { start, end, text };
}

export function wrap(
  { start, end }: Range,
  before: string,
  after: string
): TextEdit[] {
  return [put({ start, end: start }, before), put({ start: end, end }, after)];
}
