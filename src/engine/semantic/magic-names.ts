import type { Cell } from '../core/cell';
import { oncePer } from '../syntax/collections';
import { splitWords, type Word } from '../syntax/flags';
import { isName, nameEnd, statementStart, type Magic } from '../syntax/magics';
import { skip } from '../syntax/text';
import type { NameUse } from './name-use';

/** Magics whose plain arguments are variables. */
const TAKE_NAMES = [
  'store',
  'pinfo',
  'pinfo2',
  'xdel',
  'matplot',
  'table',
  'json',
  '?'
];

function use(word: Word, kind: NameUse['kind']): NameUse[] {
  const name = word.text.slice(0, nameEnd(word.text, 0));
  return isName(name)
    ? [{ name, kind, start: word.start, end: word.start + name.length }]
    : [];
}

/** The variables that IPython fills in: `$name` and those in `{expression}`. */
function expandedNames(magic: Magic, source: string): NameUse[] {
  const uses: NameUse[] = [];
  let inBraces = false;
  let inQuotes = false;
  for (let offset = magic.argumentsStart; offset < magic.end; offset++) {
    const character = source[offset];
    const end = nameEnd(source, offset);
    if (end > offset) {
      const afterDollar =
        source[offset - 1] === '$' && source[offset - 2] !== '$' && !inQuotes;
      const isKeyword =
        source[skip(source, end)] === '=' &&
        source[skip(source, end) + 1] !== '=';
      if (inBraces ? source[offset - 1] !== '.' && !isKeyword : afterDollar) {
        uses.push(
          ...use(
            { text: source.slice(offset, end), start: offset, end },
            'read'
          )
        );
      }
      offset = end - 1;
    } else if (character === '{' && source[offset + 1] === '{') {
      offset++;
    } else if (character === '{' || character === '}') {
      inBraces = character === '{';
    } else if (inBraces && (character === '"' || character === "'")) {
      offset = Math.max(offset, source.indexOf(character, offset + 1));
    } else if (character === "'") {
      inQuotes = !inQuotes;
    }
  }
  return uses;
}

function readNames(magic: Magic, source: string): readonly NameUse[] {
  if (statementStart(source, magic) !== undefined) {
    return [];
  }
  const uses = expandedNames(magic, source);
  const words = splitWords(magic);
  if (magic.name === 'dataset') {
    const kind = words[0]?.text === 'read' ? 'write' : 'read';
    const flag = words.findIndex(word => word.text.startsWith('--dataFrame'));
    const attached = words[flag]?.text.split('=')[1];
    const word = attached
      ? {
          text: attached,
          start: words[flag].end - attached.length,
          end: words[flag].end
        }
      : words[flag + 1];
    return flag >= 0 && word ? [...uses, ...use(word, kind)] : uses;
  }
  if (magic.name === 'pylab') {
    return [
      { name: 'pylab', kind: 'star', start: magic.start, end: magic.end }
    ];
  }
  if (magic.isCell && magic.name === 'timeit') {
    // Its line is setup code, which is not parsed.
    const setup = magic.arguments.match(/\p{XID_Continue}+/gu) ?? [];
    return setup.filter(isName).map(name => ({
      name,
      kind: 'read',
      start: magic.start,
      end: magic.end,
      inText: true
    }));
  }
  if (magic.name === 'R') {
    const inputs = words.filter((_, index) => words[index - 1]?.text === '-i');
    return [
      ...uses,
      ...inputs
        .flatMap(word => use(word, 'read'))
        .map(read => ({ ...read, inText: true }))
    ];
  }
  if (TAKE_NAMES.includes(magic.name)) {
    const kind =
      magic.name === 'store' && words[0]?.text === '-r' ? 'write' : 'read';
    return [...uses, ...words.flatMap(word => use(word, kind))];
  }
  if (magic.isCell && (magic.name === 'capture' || magic.name === 'read_sql')) {
    const target = words.find(
      ({ text }, index) =>
        text[0] !== '-' &&
        !['-c', '--connection'].includes(words[index - 1]?.text)
    );
    return [...uses, ...(target ? use(target, 'write') : [])];
  }
  // `%%bash --out text` and its kin.
  const outputs = words.filter(
    (_, index) =>
      magic.isCell &&
      ['--out', '--err', '--proc'].includes(words[index - 1]?.text)
  );
  return [...uses, ...outputs.flatMap(word => use(word, 'write'))];
}

/** The variables that a magic or shell line reads and writes. `source` is its cell's text. */
export const magicNames = oncePer(readNames);

/** Those of the cell magics that open a cell. */
export function headNames({ head, source }: Cell): NameUse[] {
  return head.magics.flatMap(magic => magicNames(magic, source));
}
