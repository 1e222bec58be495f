/** The text that an expression gives, as far as it can be worked out without running anything. */
import type { Analysis } from '../core/analysis';
import type { Place } from '../core/cell';
import { asCall, asMember } from '../syntax/calls';
import { stringValue } from '../syntax/literals';
import { asAssignment, withoutParentheses } from '../syntax/statements';
import { piecesOf, type Piece } from '../syntax/template';
import type { SyntaxNode } from '../syntax/tree';
import { writesSeenBy } from './qualified-names';

/** Real paths and queries take a few steps and have a few spellings. */
const MAX_DEPTH = 12;
export const MAX_TEXTS = 12;

/** Methods that leave a path or a query as good as it was. */
const TIDYING = ['strip', 'rstrip', 'trim', 'stripMargin'];

export interface Text {
  /** What is not known stands in it as `{name}`. */
  readonly value: string;
  /** The literals that it is made of. */
  readonly literals: readonly SyntaxNode[];
}

/** Whether any of the text is known. */
export function isKnown({ value }: Pick<Text, 'value'>): boolean {
  return /[\p{L}\p{N}]/u.test(value.replace(/\$?\{[^{}]*\}/g, ''));
}

function hole(node: SyntaxNode): Text[] {
  return [
    { value: `{${/^[\w.]+$/.test(node.text) ? node.text : '…'}}`, literals: [] }
  ];
}

/** What the notebook's calls of a function pass for one of its parameters. */
function argumentsFor(analysis: Analysis, { cell, node }: Place): Place[] {
  const definition = node.closest('function_definition');
  const parameters = definition?.child('parameters')?.parts ?? [];
  const names = parameters.map(
    parameter => parameter.findAll('identifier')[0]?.text
  );
  const index = names.indexOf(node.text);
  const fallback = parameters[index]?.child('value');
  const skipped = names[0] === 'self' ? 1 : 0;
  return (
    index < 0 ? [] : analysis.calls(definition?.child('name')?.text ?? '')
  ).flatMap(call => {
    const passed =
      call.keywords.get(node.text) ?? call.arguments[index - skipped];
    return passed
      ? [{ cell: call.cell, node: passed }]
      : fallback
        ? [{ cell, node: fallback }]
        : [];
  });
}

/** The expressions that a variable was set from; none if one of them is out of sight. */
function sourcesOf(analysis: Analysis, name: Place): Place[] {
  const sources = writesSeenBy(analysis, name).map(
    ({ cell, use: { node, start, end } }) => {
      const { parent = null } = node ?? {};
      const assignment = asAssignment(parent);
      if (assignment && assignment.target === node) {
        return [{ cell, node: assignment.value }];
      }
      const unpacked = parent && asAssignment(parent.parent);
      if (
        node &&
        unpacked?.target === parent &&
        ['expression_list', 'tuple', 'tuple_expression'].includes(
          unpacked.value.type
        )
      ) {
        const item = unpacked.value.parts.at(parent.parts.indexOf(node));
        return item && unpacked.value.parts.length === parent.parts.length
          ? [{ cell, node: item }]
          : [];
      }
      if (node?.field === 'left' && parent?.type.startsWith('for_')) {
        return [{ cell, node: parent.child('right')! }].flatMap(list =>
          itemsOf(analysis, list)
        );
      }
      return start === end || parent?.type === 'parameter'
        ? argumentsFor(analysis, name)
        : [];
    }
  );
  return sources.some(places => places.length === 0) ? [] : sources.flat();
}

/** The items of a list or dictionary that is written out, there or in a variable. */
function itemsOf(
  analysis: Analysis,
  { cell, node }: Place,
  types = ['list', 'tuple']
): Place[] {
  const lists =
    node.type === 'identifier'
      ? writesSeenBy(analysis, { cell, node }).map(({ cell, use }) => ({
          cell,
          node: asAssignment(use.node?.parent)?.value
        }))
      : [{ cell, node }];
  return lists.flatMap(({ cell, node: list }) =>
    list && types.includes(list.type)
      ? list.parts.map(item => ({ cell, node: item }))
      : []
  );
}

function shapeOf(node: SyntaxNode): Piece[] {
  const call = asCall(node);
  const member = call ?? asMember(node);
  if (member?.receiver && TIDYING.includes(member.name)) {
    return [member.receiver];
  }
  if (call?.name === 'join' && call.receiver?.text.endsWith('path')) {
    return call.arguments.flatMap((part, index) =>
      index > 0 ? ['/', part] : [part]
    );
  }
  if (call?.name === 'concat' && call.receiver && call.arguments.length === 1) {
    return [call.receiver, ...call.arguments];
  }
  if (call?.name === 'str' && call.arguments.length === 1) {
    return [...call.arguments];
  }
  return node.type === 'integer' ? [node.text] : piecesOf(node);
}

function evaluate(
  analysis: Analysis,
  { cell, node: outer }: Place,
  open: readonly SyntaxNode[]
): Text[] {
  const node = withoutParentheses(outer);
  if (open.length > MAX_DEPTH || open.includes(node)) {
    return hole(node);
  }
  const inner = (place: Place): Text[] =>
    evaluate(analysis, place, [...open, node]);
  const oneOf = (places: readonly Place[]): Text[] => {
    const texts = places.length > MAX_TEXTS ? [] : places.flatMap(inner);
    return texts.some(text => text.literals.length > 0)
      ? texts.slice(0, MAX_TEXTS)
      : hole(node);
  };
  if (node.type === 'identifier') {
    return oneOf(sourcesOf(analysis, { cell, node }));
  }
  if (node.type === 'subscript') {
    const [dictionary, key] = node.parts;
    const pairs = itemsOf(analysis, { cell, node: dictionary }, [
      'dictionary'
    ]).filter(
      ({ node: pair }) =>
        stringValue(key) !== undefined &&
        stringValue(pair.child('key')) === stringValue(key)
    );
    return oneOf(
      pairs.map(pair => ({ cell: pair.cell, node: pair.node.child('value')! }))
    );
  }
  if (node.type === 'list' || node.type === 'list_splat') {
    return oneOf(node.parts.map(part => ({ cell, node: part })));
  }
  const pieces = shapeOf(node);
  if (pieces.includes(undefined)) {
    return hole(node);
  }
  let texts: Text[] = [
    {
      value: '',
      literals: node.findAll('string', 'interpolated_string', 'integer')
    }
  ];
  for (const piece of pieces as (string | SyntaxNode)[]) {
    const next =
      typeof piece === 'string'
        ? [{ value: piece, literals: [] }]
        : inner({ cell, node: piece });
    texts = texts
      .flatMap(({ value, literals }) =>
        next.map(more => ({
          value: value + more.value,
          literals: [...literals, ...more.literals]
        }))
      )
      .slice(0, MAX_TEXTS);
  }
  const trimsMargin = asMember(node)?.name === 'stripMargin';
  return trimsMargin
    ? texts.map(text => ({
        ...text,
        value: text.value.replace(/^\s*\|/gm, '')
      }))
    : texts;
}

/** Each text that the expression may give: through constants, formatted strings, lists, and the arguments of the notebook's own functions. */
export function textsOf(analysis: Analysis, expression: Place): Text[] {
  return evaluate(analysis, expression, []);
}
