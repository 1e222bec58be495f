import { printParseErrorCode, visit } from 'jsonc-parser';

import { positionAt } from '../syntax/text';

interface JsonError {
  readonly code: string;
  readonly start: number;
  readonly end: number;
}

/** `JSON.parse` words its errors differently in each browser, and may quote a secret. */
function firstError(text: string): JsonError | undefined {
  let found: JsonError | undefined;
  try {
    visit(
      text,
      {
        onError(code, start, length) {
          found = {
            code: printParseErrorCode(code),
            start,
            end: start + length
          };
          throw new Error('The first error is enough.');
        }
      },
      { disallowComments: true }
    );
  } catch {
    // Stopped by us, or by nesting deeper than the stack.
  }
  return found;
}

/** The cause, in its owner's terms, of a notebook's text that `JSON.parse` refused. */
export function whyNotJson(text: string): string {
  const content = text.trimStart();
  if (content === '') {
    return 'It is empty.';
  }
  if (content.startsWith('version https://git-lfs')) {
    return 'It is a Git LFS pointer. Run `git lfs pull` to get the notebook.';
  }
  const marker = text.search(/^<{7}(?: |$)/m);
  if (marker >= 0) {
    return `It has merge-conflict markers, the first on line ${positionAt(text, marker).line}. Resolve the conflict first.`;
  }
  if (
    content.slice(0, 2).includes('\0') ||
    content.startsWith('\uFFFD\uFFFD')
  ) {
    return 'It is UTF-16 or binary, and a notebook must be UTF-8 text.';
  }
  if (/^<(?:!doctype html|html)/i.test(content)) {
    return 'It is a web page, not a notebook. Download the raw file.';
  }
  if (!content.startsWith('{')) {
    return 'It is not a notebook: it is not JSON.';
  }
  const error = firstError(text);
  if (!error) {
    return 'It is not valid JSON.';
  }
  const closesTooSoon = ['}', ']'].includes(text[error.start]);
  if (
    error.end >= text.trimEnd().length &&
    !closesTooSoon &&
    error.code !== 'EndOfFileExpected'
  ) {
    return 'It is cut off: its JSON ends before it is complete.';
  }
  const { line, column } = positionAt(text, error.start);
  const fault = error.code.replace(/\B(?=[A-Z])/g, ' ').toLowerCase();
  return `It is not valid JSON: ${fault} at line ${line}, column ${column}.`;
}
