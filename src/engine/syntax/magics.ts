import { lineEnd, nextLineStart, skip, type Range } from './text';

/** A magic or shell line, from its first `%`, `!` or `?` to the end of its text. */
export interface Magic extends Range {
  /** `!` for a shell command and `?` for help. */
  readonly name: string;
  /** Whether it is written with `%%`. */
  readonly isCell: boolean;
  readonly argumentsStart: number;
  readonly arguments: string;
  /** True for `x = %magic`. */
  readonly assigned: boolean;
}

/** The cell magics that open a cell: several where one wraps another, as `%%time` does. */
export interface Head {
  readonly magics: readonly Magic[];
  readonly bodyStart: number;
  /** Whether comments stand above the first, which stopped it from working. */
  readonly displaced: boolean;
}

export const NO_HEAD: Head = { magics: [], bodyStart: 0, displaced: false };

/** Cell magics whose body is more code. */
export const WRAPPING_MAGICS: ReadonlySet<string> = new Set([
  'local',
  'spark',
  'synapse',
  'pretty',
  'display',
  'pyspark',
  'time',
  'timeit',
  'capture',
  'prun'
]);

const BLANK = ' \t\r\n';

const NAME_CHARACTER = /\p{XID_Continue}/u;
const ASCII_NAME_CHARACTERS = Array.from({ length: 128 }, (_, code) =>
  NAME_CHARACTER.test(String.fromCharCode(code))
);

/** ASCII first: this runs for most characters of a notebook. */
function isNameCode(code: number): boolean {
  return code < 128
    ? ASCII_NAME_CHARACTERS[code]
    : NAME_CHARACTER.test(String.fromCodePoint(code));
}

export function isNameCharacter(character: string | undefined): boolean {
  return character !== undefined && isNameCode(character.charCodeAt(0));
}

export function nameEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.codePointAt(end)!;
    if (!isNameCode(code)) {
      break;
    }
    end += code > 0xffff ? 2 : 1;
  }
  return end;
}

export function isName(text: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text);
}

function readMagic(source: string, start: number, assigned = false): Magic {
  const isCell = source.startsWith('%%', start);
  let end = lineEnd(source, start);
  while (!isCell && source[end - 1] === '\\' && end < source.length) {
    end = lineEnd(source, nextLineStart(source, end));
  }
  let name = source[start];
  let afterName = start + 1;
  if (name === '%') {
    // IPython allows `%% synapse`, and Microsoft's guide writes it so.
    const nameStart = isCell ? skip(source, start + 2) : start + 1;
    afterName = nameEnd(source, nameStart);
    name = source.slice(nameStart, afterName);
  }
  const argumentsStart = Math.min(skip(source, afterName), end);
  return {
    name,
    isCell,
    assigned,
    start,
    end,
    argumentsStart,
    arguments: source.slice(argumentsStart, end)
  };
}

function skipComments(source: string): number {
  let offset = skip(source, 0, BLANK);
  while (
    source[offset] === '#' ||
    source.startsWith('//', offset) ||
    source.startsWith('--', offset)
  ) {
    offset = skip(source, lineEnd(source, offset), BLANK);
  }
  return offset;
}

export function readHead(source: string): Head {
  const magics: Magic[] = [];
  let bodyStart = 0;
  let offset = skipComments(source);
  while (source[offset] === '%') {
    const magic = readMagic(source, offset);
    if (magic.name === 'local' && magics.length === 0) {
      // sparkmagic dropped just this word, and ran the rest of the line too.
      bodyStart = skip(source, magic.argumentsStart, BLANK);
      magics.push({
        ...magic,
        end: offset + (magic.isCell ? 7 : 6),
        arguments: ''
      });
    } else if (magic.isCell) {
      bodyStart = nextLineStart(source, magic.end);
      magics.push(magic);
    } else {
      break;
    }
    if (!WRAPPING_MAGICS.has(magic.name)) {
      break;
    }
    offset = skip(source, bodyStart, BLANK);
  }
  return {
    magics,
    bodyStart,
    displaced: magics.length > 0 && magics[0].start > skip(source, 0, BLANK)
  };
}

function stringEnd(source: string, start: number): number {
  const triple = source[start].repeat(3);
  const quote = source.startsWith(triple, start) ? triple : source[start];
  for (let offset = start + quote.length; offset < source.length; offset++) {
    if (source[offset] === '\\') {
      offset += source.startsWith('\r\n', offset + 1) ? 2 : 1;
    } else if (source.startsWith(quote, offset)) {
      return offset + quote.length;
    } else if (source[offset] === '\n' && quote !== triple) {
      return offset;
    }
  }
  return source.length;
}

/**
 * The magics in Python code. As in IPython, one opens a logical line or follows
 * its `=`; a `%` in a string, a comment or a continuation line is Python's.
 */
export function readLineMagics(source: string, start: number): Magic[] {
  const magics: Magic[] = [];
  let depth = 0;
  let previous = '\n';
  let offset = start;
  while (offset < source.length) {
    const character = source[offset];
    const opensMagic =
      depth === 0 &&
      (previous === '\n'
        ? '%!?'.includes(character)
        : previous === '=' && (character === '%' || character === '!'));
    if (opensMagic) {
      const magic = readMagic(source, offset, previous === '=');
      magics.push(magic);
      offset = magic.end;
    } else if (character === '#') {
      offset = lineEnd(source, offset);
    } else if (character === '"' || character === "'") {
      offset = stringEnd(source, offset);
      previous = character;
    } else if (character === '\\') {
      offset = nextLineStart(source, offset);
    } else {
      if ('([{'.includes(character)) {
        depth++;
      } else if (')]}'.includes(character)) {
        depth = Math.max(0, depth - 1);
      }
      if (!' \t\r'.includes(character)) {
        previous = character;
      }
      offset++;
    }
  }
  return magics;
}

/** The lines of Scala or R code that open with a magic. Check them against the tree. */
export function readLeadingMagics(source: string, start: number): Magic[] {
  const magics: Magic[] = [];
  for (
    let offset = start;
    offset < source.length;
    offset = nextLineStart(source, offset)
  ) {
    if (
      source[offset] === '%' &&
      (source[offset + 1] === '%' || isNameCharacter(source[offset + 1]))
    ) {
      magics.push(readMagic(source, offset));
    }
  }
  return magics;
}

/** Line magics whose argument is a Python statement. */
const STATEMENT_MAGICS = new Set(['time', 'timeit', 'prun']);

/** Where the statement of `%time` and the like starts, past options such as `-n 10`. */
export function statementStart(
  source: string,
  magic: Magic
): number | undefined {
  if (magic.isCell || !STATEMENT_MAGICS.has(magic.name)) {
    return undefined;
  }
  let offset = magic.argumentsStart;
  while (source[offset] === '-' && offset < magic.end) {
    const takesValue =
      'nrpsl'.includes(source[offset + 1]) && source[offset + 2] === ' ';
    offset = nameEnd(
      source,
      takesValue ? skip(source, offset + 2) : offset + 1
    );
    offset = skip(source, offset);
  }
  return Math.min(offset, magic.end);
}

/** The source with every magic blanked out, so that it parses and its offsets hold. */
export function maskMagics(
  source: string,
  bodyStart: number,
  magics: readonly Magic[]
): string {
  let masked = bodyStart > 0 ? ' '.repeat(bodyStart - 1) + '\n' : '';
  for (const magic of magics) {
    const statement = statementStart(source, magic);
    const end = statement ?? magic.end;
    const filler = statement === undefined ? '0' : magic.assigned ? '' : '0;';
    masked +=
      source.slice(masked.length, magic.start) +
      filler.padEnd(end - magic.start);
  }
  return masked + source.slice(masked.length);
}

/** A magic that is given as text, as to `run_cell_magic`. Its offsets are in `%name line`. */
export function magicFromText(text: string, isCell: boolean): Magic {
  return { ...readMagic(`%${text}`, 0), isCell };
}
