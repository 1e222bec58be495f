import type { Analysis } from '../core/analysis';
import type { Code } from '../syntax/code';
import { isNameCharacter } from '../syntax/magics';
import type { Range } from '../syntax/text';
import type { SyntaxNode } from '../syntax/tree';
import { pythonNames } from './python-names';
import { scalaNames } from './scala-names';

/** One use of a global name. Attributes, keyword arguments and a function's own variables are none. */
export interface NameUse extends Range {
  /** For a `star` import, the module. */
  readonly name: string;
  /** `declare` is Python's `global`. */
  readonly kind: 'read' | 'write' | 'delete' | 'declare' | 'star';
  /** Absent for a name on a magic line. */
  readonly node?: SyntaxNode;
  /** Inside a function, so it happens whenever that is called. */
  readonly deferred?: boolean;
  /** Inside a branch or a loop, so it may not happen. */
  readonly conditional?: boolean;
  /** Named in a string, which no rename reaches. */
  readonly inText?: boolean;
  /** Equal for writes that bind the same thing, such as one import made twice. */
  readonly value?: string;
}

function findNames(code: Code): readonly NameUse[] {
  const root = code.tree?.root;
  if (!root) {
    return [];
  }
  return code.language === 'python'
    ? pythonNames(root, code)
    : scalaNames(root);
}

/** The global names that a cell uses, in the order in which it runs. */
export function namesIn(code: Code): readonly NameUse[] {
  return code.memo(findNames);
}

/** Where the block of a conditional write ends: until there, it has surely happened. */
export function certainUntil({ node }: NameUse): number {
  const around = node?.closest('block', 'for_statement', 'named_expression');
  return around && around.type !== 'named_expression'
    ? (around.child('body') ?? around).end
    : 0;
}

/** `base`, or `base_2` and so on: a name that no cell so much as mentions. */
export function freeName(
  { cells }: Pick<Analysis, 'cells'>,
  base: string,
  taken: ReadonlySet<string> = new Set()
): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? base : `${base}_${count}`;
    if (!taken.has(name) && !cells.some(cell => hasWord(cell.source, name))) {
      return name;
    }
  }
}

/** Whether `word` stands in the text, other than as part of a longer name. */
export function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (
      !isNameCharacter(text[at - 1]) &&
      !isNameCharacter(text[at + word.length])
    ) {
      return true;
    }
  }
  return false;
}
