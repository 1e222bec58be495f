import { withoutParentheses } from './statements';
import type { SyntaxNode } from './tree';

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v'
};

/** A backslash, with the escape sequence that it opens if Python knows it. */
export const PYTHON_ESCAPE =
  /\\(\r?\n|[\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})?/g;

/** Processes backslash escapes once. Scala's are a subset of Python's. */
export function unescape(text: string): string {
  return text.replace(PYTHON_ESCAPE, (whole, code?: string) => {
    if (code === undefined) {
      return whole;
    }
    const isHex = 'xuU'.includes(code[0]);
    return (
      SIMPLE_ESCAPES[code.replace('\r', '')] ??
      String.fromCodePoint(
        isHex ? parseInt(code.slice(1), 16) : parseInt(code, 8)
      )
    );
  });
}

/**
 * The value of a Python or Scala string literal. Undefined for anything else,
 * and for a string with fields that are filled at run time.
 */
export function stringValue(
  expression: SyntaxNode | undefined
): string | undefined {
  const node = expression && withoutParentheses(expression);
  if (node?.type === 'concatenated_string') {
    const pieces = node.parts.map(stringValue);
    return pieces.includes(undefined) ? undefined : pieces.join('');
  }
  if (
    node?.type !== 'string' ||
    node.children.some(child => child.type === 'interpolation')
  ) {
    return undefined;
  }
  const [open] = node.children;
  if (open?.type !== 'string_start') {
    return node.text.startsWith('"""')
      ? node.text.slice(3, -3)
      : unescape(node.text.slice(1, -1));
  }
  const close = node.children[node.children.length - 1];
  const prefix = open.text.toLowerCase();
  const quoteLength = prefix.endsWith('"""') || prefix.endsWith("'''") ? 3 : 1;
  if (close.type !== 'string_end' || prefix.includes('b')) {
    return undefined;
  }
  const body = node.text
    .slice(open.text.length, -quoteLength)
    .replaceAll('\r\n', '\n');
  const text = prefix.includes('f')
    ? body.replaceAll('{{', '{').replaceAll('}}', '}')
    : body;
  return prefix.includes('r') ? text : unescape(text);
}
