/** What Python 3 refuses to parse. */
import { hasWord } from '../../semantic/names';
import { asCall } from '../../syntax/calls';
import type { Code } from '../../syntax/code';
import {
  indentAt,
  lineEnd,
  lineStart,
  skip,
  type TextEdit
} from '../../syntax/text';
import type { SyntaxNode } from '../../syntax/tree';
import { put, wrap, type Change } from './change';

function change(
  range: SyntaxNode,
  what: string,
  edits: TextEdit[],
  difference?: string
): Change {
  return { range, what, edits, provesPython2: true, difference };
}

function printStatement(node: SyntaxNode, source: string): Change {
  const keywordEnd = node.start + 'print'.length;
  const chevron = node.children.find(child => child.type === 'chevron');
  const values = node.children.filter(child => child.field === 'argument');
  const first = chevron
    ? (values[0]?.start ?? node.end)
    : skip(source, keywordEnd);
  const tokens = node.children.filter(child => child.type !== 'comment');
  const last = tokens[tokens.length - 1];
  const comma = last.type === ',' && first < node.end;
  const keywords = [
    ...(comma ? ['end=" "'] : []),
    ...(chevron ? [`file=${chevron.parts[0].text}`] : [])
  ];
  const closing = `${keywords.map((keyword, index) => (index > 0 || first < node.end ? `, ${keyword}` : keyword)).join('')})`;
  return change(
    node,
    'print',
    [
      put({ start: keywordEnd, end: first }, '('),
      put({ start: comma ? last.start : last.end, end: last.end }, closing)
    ],
    comma
      ? 'A `print` that ended in a comma now always leaves a space after it.'
      : undefined
  );
}

/** `print ("a") % b`, `print [1]` and a bare `print` parse as Python 3, but only Python 2 printed them. */
function printExpression(node: SyntaxNode, source: string): Change | undefined {
  let first = node;
  while (first.children.length > 0) {
    first = first.children[0];
  }
  const [only, more] = node.children;
  const isCall = !more && asCall(only)?.nameNode === first;
  if (
    first.text !== 'print' ||
    isCall ||
    only.type.endsWith('assignment') ||
    source[first.end] === '.'
  ) {
    return undefined;
  }
  // `print("a"), print("b")` is Python 3.
  const provesPython2 =
    source[first.end] === ' ' &&
    source[first.end + 1] !== '(' &&
    node.end > first.end;
  return { ...printStatement(node, source), provesPython2, builtin: 'print' };
}

function raiseStatement(node: SyntaxNode): Change | undefined {
  const [type, value, traceback] =
    node.parts[0]?.type === 'expression_list' ? node.parts[0].parts : [];
  if (!value) {
    return undefined;
  }
  const [open, close] = value.type === 'tuple' ? ['', ''] : ['(', ')'];
  const closing = traceback
    ? [
        put(
          { start: value.end, end: traceback.start },
          `${close}.with_traceback(`
        ),
        put({ start: node.end, end: node.end }, ')')
      ]
    : [put({ start: value.end, end: value.end }, close)];
  return change(node, 'raise E, text', [
    put({ start: type.end, end: value.start }, open),
    ...closing
  ]);
}

/** The names in a tuple parameter, each with the subscripts that reach it. */
function pathsIn(pattern: SyntaxNode, path = ''): [string, string][] {
  if (pattern.type !== 'tuple_pattern') {
    return [[pattern.text, path]];
  }
  const isTuple = pattern.children.some(child => child.type === ',');
  return pattern.parts.flatMap((part, index) =>
    pathsIn(part, isTuple ? `${path}[${index}]` : path)
  );
}

function rebinds(scope: SyntaxNode, name: string): boolean {
  const binders =
    scope.type === 'lambda'
      ? [scope.child('parameters')]
      : scope.parts.map(part =>
          part.type === 'for_in_clause' ? part.child('left') : undefined
        );
  return binders.some(binder =>
    binder
      ?.findAll('identifier')
      .some(node => node.text === name && node.field !== 'value')
  );
}

function isUseOf(name: string, node: SyntaxNode, lambda: SyntaxNode): boolean {
  if (
    node.text !== name ||
    node.field === 'attribute' ||
    (node.field === 'name' && node.parent?.type === 'keyword_argument')
  ) {
    return false;
  }
  for (
    let scope = node.parent;
    scope && scope !== lambda;
    scope = scope.parent
  ) {
    const iterable = scope.parts
      .find(part => part.type === 'for_in_clause')
      ?.child('right');
    const inFirstIterable =
      iterable && iterable.start <= node.start && node.end <= iterable.end;
    if (!inFirstIterable && rebinds(scope, name)) {
      return false;
    }
  }
  return true;
}

function tupleParameter(
  pattern: SyntaxNode,
  source: string
): Change | undefined {
  const owner = pattern.parent?.parent;
  const body = owner?.child('body');
  if (!owner || !body || !pattern.parent?.type.endsWith('parameters')) {
    return undefined;
  }
  const paths = pathsIn(pattern);
  let name = paths.map(([part]) => part).join('_');
  while (paths.length > 1 && hasWord(source, name)) {
    name += '_';
  }
  const edits = [put(pattern, name)];
  if (owner.type === 'lambda') {
    for (const [part, path] of paths) {
      edits.push(
        ...body
          .findAll('identifier')
          .filter(node => isUseOf(part, node, owner))
          .map(node => put(node, name + path))
      );
    }
  } else {
    const [first] = body.parts;
    const separator =
      lineStart(source, first.start) > owner.start
        ? `\n${indentAt(source, first.start)}`
        : '; ';
    const isDocstring =
      first.parts[0]?.type === 'string' &&
      first.type === 'expression_statement';
    const unpack = `${pattern.text} = ${name}`;
    edits.push(
      isDocstring
        ? put({ start: first.end, end: first.end }, separator + unpack)
        : put({ start: first.start, end: first.start }, unpack + separator)
    );
  }
  return change(pattern, 'a tuple parameter', edits);
}

function literal(node: SyntaxNode): Change | undefined {
  const { text } = node;
  if (node.type === 'integer') {
    const modern = text.replace(/l$/i, '').replace(/^0(?=\d*[1-9]\d*$)/, '0o');
    return modern === text
      ? undefined
      : change(node, text, [put(node, modern)]);
  }
  if (text[0] === '`') {
    return change(node, 'backticks', [put(node, `repr(${text.slice(1, -1)})`)]);
  }
  if (text.slice(0, 2).toLowerCase() !== 'ur') {
    return undefined;
  }
  const difference = text.includes('\\u')
    ? 'A raw string no longer turns `\\u` into a character.'
    : undefined;
  return change(
    node,
    'ur"…"',
    [put({ start: node.start, end: node.start + 1 }, '')],
    difference
  );
}

function changeOf(node: SyntaxNode, source: string): Change | undefined {
  const token = (type: string): SyntaxNode | undefined =>
    node.children.find(child => child.type === type);
  switch (node.type) {
    case 'print_statement':
      return printStatement(node, source);
    case 'expression_statement':
      return source.startsWith('print', node.start)
        ? printExpression(node, source)
        : undefined;
    case 'exec_statement': {
      const [code, scope] = node.parts;
      const [, closing] = wrap(node, '', ')');
      const between = scope
        ? [put({ start: code.end, end: scope.start }, ', ')]
        : [];
      return change(node, 'exec', [
        put({ start: node.start + 'exec'.length, end: code.start }, '('),
        ...between,
        closing
      ]);
    }
    case 'except_clause': {
      const [type, name] = node.parts;
      // With more than one comma, or no name, it is Python 3.14's list of types.
      const isOld =
        token(',') &&
        name.type === 'identifier' &&
        node.parts.length === 3 &&
        name.text[0] === name.text[0].toLowerCase();
      return isOld
        ? change(type, 'except E, e', [
            put({ start: type.end, end: name.start }, ' as ')
          ])
        : undefined;
    }
    case 'raise_statement':
      return raiseStatement(node);
    case 'comparison_operator': {
      const operators = node.children.filter(child => child.type === '<>');
      return operators.length > 0
        ? change(
            node,
            '<>',
            operators.map(operator => put(operator, '!='))
          )
        : undefined;
    }
    case 'for_in_clause': {
      const items = node.children.filter(
        child => child.field === 'right' && child.named
      );
      const range = { start: items[0]?.start, end: node.end };
      const inList = node.parent?.type === 'list_comprehension';
      return inList && items.length > 1
        ? change(node, 'for x in a, b', wrap(range, '(', ')'))
        : undefined;
    }
    case 'tuple_pattern':
      return tupleParameter(node, source);
    default:
      return literal(node);
  }
}

export function syntaxChanges({ tree, source }: Code): Change[] {
  const nodes = tree?.root.findAll(
    'print_statement',
    'expression_statement',
    'exec_statement',
    'except_clause',
    'raise_statement',
    'comparison_operator',
    'for_in_clause',
    'tuple_pattern',
    'integer',
    'string'
  );
  // The tree of a line that does not parse is a guess, and another guess after each edit.
  const errors = tree?.hasError ? tree.root.findAll('ERROR') : [];
  const isGarbled = (node: SyntaxNode): boolean => {
    const last = node.type === 'except_clause' ? node.start : node.end;
    return errors.some(
      ({ start, end }) =>
        start <= lineEnd(source, last) && end > lineStart(source, node.start)
    );
  };
  // A magic stands in the tree as an integer.
  return (nodes ?? [])
    .filter(node => !'%!?'.includes(source[node.start]) && !isGarbled(node))
    .flatMap(node => changeOf(node, source) ?? []);
}
