import { splitWords, type Word } from '../../syntax/flags';
import { isName, type Magic } from '../../syntax/magics';
import { applyEdits, listNames, type TextEdit } from '../../syntax/text';

const ACTIONS = ['read', 'write'];
const MODES = ['batch', 'interactive'];
const REQUIRED_FLAGS = ['--datasetId', '--dataFrame'];
const FLAGS = [...REQUIRED_FLAGS, '--mode'];

/** A hyphen, and what web pages and word processors make of one or two. */
const DASHES = /^[-\u2010-\u2015\u2212]+/;

/** What else pasting brings, outside straight quotes and comments: each with the character that was meant. */
const PASTED: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2009\u202f\u200b]/, ' '],
  [/[\u201c\u201d]/, '"'],
  [/[\u2018\u2019]/, "'"]
];

interface Diagnosis {
  readonly repairs: TextEdit[];
  readonly faults: string[];
}

function straighten(line: string): string {
  return line.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\s#.*|[^]/g, text =>
    text.length > 1
      ? text
      : (PASTED.find(([pattern]) => pattern.test(text))?.[1] ?? text)
  );
}

/** The words up to any comment. An escape or a `{field}` never ends one. */
function wordsOf(magic: Magic): Word[] {
  const masked = magic.arguments.replace(
    /\\.|\{[^{}"']*\}/g,
    text => `{${'_'.repeat(text.length - 1)}`
  );
  const words = splitWords({ ...magic, arguments: masked });
  const comment = words.findIndex(
    ({ start }) => masked[start - magic.argumentsStart] === '#'
  );
  return comment < 0 ? words : words.slice(0, comment);
}

function isFilledIn(text: string): boolean {
  return text.includes('{') || text.includes('$');
}

function fold(text: string): string {
  return text.toLowerCase().replace(DASHES, '').replace(/[-_]/g, '');
}

function diagnose(magic: Magic): Diagnosis {
  const repairs: TextEdit[] = [];
  const faults: string[] = [];
  const expectOneOf = (
    what: string,
    word: Word,
    choices: readonly string[]
  ): void => {
    const meant = choices.find(choice => choice === word.text.toLowerCase());
    if (meant && meant !== word.text) {
      repairs.push({ ...word, text: meant });
    } else if (!meant && !isFilledIn(word.text)) {
      faults.push(
        `the ${what} is \`${word.text}\`, where it must be \`${choices.join('` or `')}\``
      );
    }
  };

  const given = new Set<string>();
  const positionals: Word[] = [];
  const words = wordsOf(magic).reverse();
  const isFlag = (word: Word): boolean =>
    DASHES.test(magic.arguments[word.start - magic.argumentsStart]);
  for (let word = words.pop(); word; word = words.pop()) {
    if (!isFlag(word)) {
      positionals.push(word);
      continue;
    }
    const [written] = word.text.split('=');
    const flag = FLAGS.find(name => fold(name) === fold(written));
    const next = words.at(-1);
    const value =
      written !== word.text
        ? {
            start: word.start + written.length + 1,
            end: word.end,
            text: word.text.slice(written.length + 1)
          }
        : next && !isFlag(next)
          ? words.pop()
          : undefined;
    if (!flag) {
      faults.push(`\`${written}\` is not one of its flags`);
      continue;
    }
    given.add(flag);
    if (written !== flag) {
      repairs.push({
        start: word.start,
        end: word.start + written.length,
        text: flag
      });
    }
    if (!value?.text) {
      faults.push(`\`${flag}\` has no value`);
    } else if (flag === '--mode') {
      expectOneOf('mode', value, MODES);
    } else if (
      flag === '--dataFrame' &&
      !isName(value.text) &&
      !isFilledIn(value.text)
    ) {
      faults.push("`--dataFrame` takes a variable's name");
    }
  }

  const [action, ...extra] = positionals;
  // A variable may hold flags as well as values.
  const mayHoldFlags = positionals.some(
    (word, index) => isFilledIn(word.text) && (index > 0 || given.size === 0)
  );
  const missing = REQUIRED_FLAGS.filter(flag => !given.has(flag));
  if (action) {
    expectOneOf('action', action, ACTIONS);
  } else {
    faults.push('it has no action, `read` or `write`');
  }
  if (missing.length > 0 && !mayHoldFlags) {
    faults.push(`it lacks ${listNames(missing)}`);
  } else if (extra.length > 0 && !mayHoldFlags) {
    faults.push(`\`${extra[0].text}\` belongs to no flag`);
  }
  return { repairs: repairs.sort((a, b) => a.start - b.start), faults };
}

/** The line's arguments with all that we can repair, and the faults that are left. */
export function repairDatasetLine(magic: Magic): {
  line: string;
  faults: string[];
} {
  const straight = straighten(magic.arguments);
  const { repairs, faults } = diagnose({
    ...magic,
    arguments: straight,
    argumentsStart: 0
  });
  return {
    line: applyEdits(straight, repairs),
    faults: magic.isCell
      ? ['it is a line magic, with one `%`', ...faults]
      : faults
  };
}
