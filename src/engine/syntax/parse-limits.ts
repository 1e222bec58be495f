/** tree-sitter takes quadratic time on some deeply nested code, and would freeze the page. */
import type { Parser, Tree } from 'web-tree-sitter';

import { UnusableFileError } from './limits';

/** Brackets slow the Scala grammar down between two reports, where no count sees it. */
const MAX_BRACKET_DEPTH = 1000;
/** The parser reports progress about every 40 characters of ordinary code. */
const MIN_CHARACTERS_PER_REPORT = 5;
const FREE_REPORTS = 5000;
/** The parser asks for text again whenever it steps back, and each answer is copied whole. */
const CHUNK = 256;

function nestsTooDeeply(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character) && ++depth > MAX_BRACKET_DEPTH) {
      return true;
    }
    if (')]}'.includes(character) && depth > 0) {
      depth--;
    }
  }
  return false;
}

/** The limits count work, not time, so that a slow machine refuses nothing more. */
export function parseWithinLimits(
  parser: Parser,
  grammar: string,
  text: string
): Tree {
  if (grammar === 'scala' && nestsTooDeeply(text)) {
    throw new UnusableFileError(
      `Its Scala code nests brackets past the limit of ${MAX_BRACKET_DEPTH} levels.`
    );
  }
  let reportsLeft = FREE_REPORTS + text.length / MIN_CHARACTERS_PER_REPORT;
  const read = (index: number): string => text.slice(index, index + CHUNK);
  const tree = parser.parse(read, null, {
    progressCallback: () => --reportsLeft < 0
  });
  if (!tree) {
    // Otherwise the next parse would take up where this one stopped.
    parser.reset();
    throw new UnusableFileError('Its code is nested too deeply to be parsed.');
  }
  return tree;
}
