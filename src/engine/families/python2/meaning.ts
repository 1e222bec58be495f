/** Code that runs under both Pythons, but not alike. It is looked at only where the notebook is Python 2. */
import { CONSUMERS } from '../../semantic/known-names';
import { namesIn } from '../../semantic/names';
import { asCall } from '../../syntax/calls';
import { callsIn } from '../../syntax/cell-index';
import type { Code } from '../../syntax/code';
import { lineStart } from '../../syntax/text';
import type { SyntaxNode } from '../../syntax/tree';
import { put, wrap, type Change } from './change';

export const UNKNOWN_DIVISION =
  'Python 2 rounded `/` between whole numbers down, and Python 3 does not: write `//` where you meant that.';

function numberKind(node: SyntaxNode, depth = 0): 'int' | 'float' | undefined {
  const name = asCall(node)?.name;
  if (node.type === 'float' || name === 'float') {
    return 'float';
  }
  if (
    node.type === 'integer' ||
    name === 'len' ||
    name === 'int' ||
    name === 'count'
  ) {
    return 'int';
  }
  const isArithmetic = [
    'parenthesized_expression',
    'binary_operator',
    'unary_operator'
  ].includes(node.type);
  const kinds =
    isArithmetic && depth < 20
      ? node.parts.map(part => numberKind(part, depth + 1))
      : [undefined];
  return kinds.includes('float')
    ? 'float'
    : kinds.includes(undefined)
      ? undefined
      : 'int';
}

export function divisionChanges({ tree }: Code): Change[] {
  return (
    tree?.root.findAll('binary_operator', 'augmented_assignment') ?? []
  ).flatMap((node): Change[] => {
    const operator = node.child('operator');
    const kinds =
      operator?.type === '/' || operator?.type === '/='
        ? node.parts.map(part => numberKind(part))
        : undefined;
    if (!operator || !kinds || kinds.includes('float')) {
      return [];
    }
    const certain = !kinds.includes(undefined);
    const difference = certain
      ? 'Python 2 rounded `/` between whole numbers down, so that becomes `//`.'
      : UNKNOWN_DIVISION;
    return [
      {
        range: operator,
        what: '/',
        edits: certain ? [put(operator, '//')] : [],
        provesPython2: false,
        difference
      }
    ];
  });
}

function needsList(node: SyntaxNode, name: string): boolean {
  const { parent } = node;
  if (node.field === 'value' && parent?.type === 'subscript') {
    return name !== 'range';
  }
  // An RDD has `keys` and `values` too, so only a subscript shows that these are a dictionary's.
  if (['keys', 'values', 'items'].includes(name)) {
    return false;
  }
  if (name === 'range') {
    return ['binary_operator', 'print_statement', 'assignment'].includes(
      parent?.type ?? ''
    );
  }
  const isIterated = node.field === 'right' && parent?.type.startsWith('for_');
  return (
    !isIterated &&
    !(
      parent?.type === 'argument_list' &&
      [...CONSUMERS, 'enumerate', 'map', 'filter', 'zip'].includes(
        asCall(parent.parent)?.name ?? ''
      )
    )
  );
}

export function meaningChanges(code: Code): Change[] {
  const { tree, source } = code;
  const changes: Change[] = [];
  for (const call of callsIn(code, [
    'map',
    'filter',
    'zip',
    'range',
    'keys',
    'values',
    'items',
    'round',
    'print'
  ])) {
    const { node, name, receiver } = call;
    const isMethod = ['keys', 'values', 'items'].includes(name);
    const base = {
      range: node,
      what: name,
      provesPython2: false,
      builtin: isMethod ? undefined : name
    };
    if (isMethod !== Boolean(receiver)) {
      continue;
    }
    if (name === 'round') {
      changes.push({
        ...base,
        edits: [],
        difference: 'Python 3 rounds halves to the even number.'
      });
    } else if (name === 'print') {
      if (call.arguments.length > 1 && call.keywords.size === 0) {
        changes.push({
          ...base,
          edits: [],
          difference:
            '`print(a, b)` printed a tuple, and now prints the values.'
        });
      }
    } else if (needsList(node, name)) {
      changes.push({ ...base, edits: wrap(node, 'list(', ')') });
    }
  }

  const reduce = namesIn(code).find(
    use => use.name === 'reduce' && use.kind === 'read'
  );
  const statement =
    reduce && tree?.root.parts.find(({ end }) => reduce.end <= end);
  if (reduce && statement) {
    const start = Math.max(lineStart(source, statement.start), code.bodyStart);
    const edits = [
      put({ start, end: start }, 'from functools import reduce\n')
    ];
    changes.unshift({
      range: reduce,
      what: 'reduce',
      edits,
      provesPython2: false,
      builtin: 'reduce'
    });
  }
  return changes;
}
