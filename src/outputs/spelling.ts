// When two pieces of text spell the same value.

/** Python 2 printed this many digits of a float, and a sum in another order keeps about as many. */
const FLOAT_DIGITS = 12;
/** A number with more digits is a decimal, which is exact. */
const MAX_DOUBLE_DIGITS = 17;
/** However large an amount is, its cents count. */
const MAX_FLOAT_DRIFT = 0.001;

const STRING = /(?<!\w)[ub]?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")(?!\w)/;
const NUMBER = /(?<![\w.])-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?L?(?![\w]|\.\d)/;
const TOKEN = new RegExp(
  `${STRING.source}|${NUMBER.source}|\\w+|\\s+|.`,
  'gsu'
);
const WHOLE_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;

interface Decimal {
  /** The same for all spellings of one value. */
  readonly exact: string;
  readonly digits: number;
  readonly isFloat: boolean;
}

function readDecimal(text: string): Decimal | undefined {
  const [, sign, whole, fraction, exponent] = WHOLE_NUMBER.exec(text) ?? [];
  if (whole === undefined) {
    return undefined;
  }
  const all = (whole + (fraction ?? '')).replace(/^0+/, '');
  const digits = all.replace(/0+$/, '');
  const scale = all.length - (fraction?.length ?? 0) + Number(exponent ?? 0);
  return {
    exact: digits && `${sign}${digits}e${scale}`,
    digits: digits.length,
    isFloat: fraction !== undefined || exponent !== undefined
  };
}

/** Whether both are numbers of exactly one value, as `20` and `20.00` are. */
export function sameNumber(a: string, b: string): boolean {
  const exact = readDecimal(a)?.exact;
  return exact !== undefined && exact === readDecimal(b)?.exact;
}

function sameFloat(a: string, b: string): boolean {
  const [first, second] = [readDecimal(a), readDecimal(b)];
  if (!first?.isFloat || !second?.isFloat) {
    return false;
  }
  if (first.exact === second.exact) {
    // 3.1 and 3.10 may be versions, but 1.0E-4 and 0.0001 are not.
    return /e/i.test(a + b);
  }
  const [x, y] = [Number(a), Number(b)];
  const drift = Math.abs(x - y);
  return (
    Math.max(first.digits, second.digits) <= MAX_DOUBLE_DIGITS &&
    drift < MAX_FLOAT_DRIFT &&
    (x.toPrecision(FLOAT_DIGITS) === y.toPrecision(FLOAT_DIGITS) ||
      drift < Math.abs(x) * 10 ** -(FLOAT_DIGITS + 1))
  );
}

function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

function python3Token(token: string): string {
  if (/^u['"]/.test(token)) {
    return token
      .slice(1)
      .replace(/\\(x[a-f][\da-f]|u[\da-f]{4}|U00[01][\da-f]{5}|.)/g, escape =>
        escape.length > 2
          ? String.fromCodePoint(parseInt(escape.slice(2), 16))
          : escape
      );
  }
  return /^-?\d+L$/.test(token) ? token.slice(0, -1) : token;
}

/** Printed Python values, as the present Python and NumPy's `str` spell them. */
export function inPresentSpelling(text: string): string {
  const tokens = tokensOf(
    text
      .replace(/\bnp\.(?:float|u?int)\d+\(([^()]*)\)/g, '$1')
      .replace(/^<(?:type|class) '([\w.]+)'>$/, '$1')
  ).map(python3Token);
  // NumPy pads an array's numbers, and has changed how.
  return /^\s*(array\()?\[[-\d[ ][-+\d\s.,e[\]]*\)?$/.test(text)
    ? tokens
        .join('')
        .replace(/\s+/g, ' ')
        .replace(/(?<=^|\[) | (?=[\],])/g, '')
    : tokens.join('');
}

export function sameText(a: string, b: string): boolean {
  if (a === b) {
    return true;
  }
  const [first, second] = [tokensOf(a), tokensOf(b)];
  const isNull = (token: string): boolean => /^(null|NULL)$/.test(token);
  return (
    first.length === second.length &&
    first.every((token, index) => {
      const other = second[index];
      return (
        token === other ||
        (isNull(token) && isNull(other)) ||
        sameFloat(token, other)
      );
    })
  );
}

/** The items of a list that has lost its brackets; undefined if the brackets inside do not pair. */
export function splitItems(text: string): string[] | undefined {
  const items = [''];
  let depth = 0;
  for (const token of tokensOf(text)) {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (depth < 0) {
      return undefined;
    }
    if (token === ',' && depth === 0) {
      items.push('');
    } else {
      items[items.length - 1] += token;
    }
  }
  return depth === 0 ? items.map(item => item.trim()) : undefined;
}
