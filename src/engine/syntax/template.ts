import { asCall } from './calls';
import { stringValue, unescape } from './literals';
import { withoutParentheses } from './statements';
import type { SyntaxNode } from './tree';

/** Text that is built at run time, but in a shape that we can see. */
export interface Template {
  /** Each hole stands in it as a name that `HOLE` matches. */
  readonly text: string;
  /** The expression that fills each hole. */
  readonly holes: readonly string[];
}

export const HOLE = /__hole(\d+)__/;

/** Text, or the expression that fills a hole. Undefined where the shape is out of sight. */
export /** Text, or the expression that fills a hole. */
type Piece = string | { readonly text: string } | undefined;

function fStringPieces(node: SyntaxNode): Piece[] {
  const isRaw = node.children[0].text.toLowerCase().includes('r');
  return node.parts.slice(1, -1).map(part => {
    if (part.type === 'interpolation') {
      const value = part.child('expression');
      if (value && part.text === `{${value.text}!r}`) {
        return { text: `repr(${value.text})` };
      }
      return part.children.length === 3 ? value : undefined;
    }
    const text = part.text.replaceAll('{{', '{').replaceAll('}}', '}');
    return isRaw ? text : unescape(text);
  });
}

/** Scala's `s"…"`. */
function interpolatedPieces(node: SyntaxNode): Piece[] {
  const string = node.parts.at(-1)!;
  const quotes = string.text.startsWith('"""') ? 3 : 1;
  const pieces: Piece[] = [];
  let offset = string.start + quotes;
  const textUpTo = (end: number): string =>
    string.text
      .slice(offset - string.start, end - string.start)
      .replaceAll('$$', '$');
  for (const hole of string.parts.filter(
    ({ type }) => type === 'interpolation'
  )) {
    const [inner] = hole.parts;
    pieces.push(
      textUpTo(hole.start),
      inner?.type === 'block' ? inner.parts.at(-1) : inner
    );
    offset = hole.end;
  }
  return [...pieces, textUpTo(string.end - quotes)];
}

function formatPieces(node: SyntaxNode): Piece[] {
  const call = asCall(node);
  const format =
    call?.name === 'format' ? stringValue(call.receiver) : undefined;
  if (!call || format === undefined) {
    return [undefined];
  }
  let next = 0;
  return format.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) {
      return piece;
    }
    if (piece[0] === piece.at(-1)) {
      return piece[0];
    }
    const field = piece.slice(1, -1);
    return (
      call.keywords.get(field) ??
      call.arguments[field === '' ? next++ : Number(field)]
    );
  });
}

function operatorPieces(node: SyntaxNode): Piece[] {
  const [left, right] = node.parts;
  const operator = node.child('operator')?.type;
  const format = stringValue(left);
  if (operator === '+' && node.findAll('binary_operator').length < 100) {
    return [left, right].flatMap(side => {
      const pieces = piecesOf(side);
      return pieces.includes(undefined) ? [side] : pieces;
    });
  }
  if (operator !== '%' || format === undefined) {
    return [undefined];
  }
  const values = right.type === 'tuple' ? right.parts : [right];
  return format.split(/(%.)/).map((piece, index) => {
    if (index % 2 === 0) {
      return piece;
    }
    return piece === '%%'
      ? '%'
      : 'sd'.includes(piece[1])
        ? values.shift()
        : undefined;
  });
}

export function piecesOf(expression: SyntaxNode): Piece[] {
  const node = withoutParentheses(expression);
  const literal = stringValue(node);
  if (literal !== undefined) {
    return [literal];
  }
  switch (node.type) {
    case 'string':
      return fStringPieces(node);
    case 'interpolated_string_expression':
      return interpolatedPieces(node);
    case 'infix_expression':
      return node.child('operator')?.text === '+'
        ? [node.child('left'), node.child('right')]
        : [undefined];
    case 'concatenated_string':
      return node.parts.flatMap(piecesOf);
    case 'binary_operator':
      return operatorPieces(node);
    default:
      return formatPieces(node);
  }
}

/** Reads a literal, an f-string, or text put together with `format`, `%` or `+`. */
export function readTemplate(
  node: SyntaxNode | undefined
): Template | undefined {
  const holes: string[] = [];
  let text = '';
  for (const piece of node ? piecesOf(node) : [undefined]) {
    if (piece === undefined) {
      return undefined;
    }
    text +=
      typeof piece === 'string'
        ? piece
        : `__hole${holes.push(piece.text) - 1}__`;
  }
  return { text, holes };
}
