import type { Analysis } from '../core/analysis';
import type { Code } from '../syntax/code';
import { isNameCharacter } from '../syntax/magics';
import type { NameUse } from './name-use';
import { pythonNames } from './python-names';
import { scalaNames } from './scala-names';

function findNames(code: Code): readonly NameUse[] {
  const root = code.tree?.root;
  if (!root) {
    return [];
  }
  return code.language === 'python'
    ? pythonNames(root, code)
    : scalaNames(root, code);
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
