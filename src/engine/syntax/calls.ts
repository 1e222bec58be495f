import type { SyntaxNode } from './tree';

/** A Python or Scala call: `receiver.name(arguments)`, or `name(arguments)`. */
export interface Call {
  readonly node: SyntaxNode;
  readonly receiver?: SyntaxNode;
  readonly name: string;
  readonly nameNode: SyntaxNode;
  readonly argumentList: SyntaxNode;
  /** The positional arguments. */
  readonly arguments: readonly SyntaxNode[];
  /** Python's keyword arguments. */
  readonly keywords: ReadonlyMap<string, SyntaxNode>;
}

/** `receiver.name`, in either language. */
export interface Member {
  readonly node: SyntaxNode;
  readonly receiver: SyntaxNode;
  readonly name: string;
  readonly nameNode: SyntaxNode;
}

export function asMember(
  node: SyntaxNode | null | undefined
): Member | undefined {
  if (node?.type !== 'attribute' && node?.type !== 'field_expression') {
    return undefined;
  }
  const receiver = node.child('object') ?? node.child('value');
  const nameNode = node.child('attribute') ?? node.child('field');
  return (
    receiver && nameNode && { node, receiver, name: nameNode.text, nameNode }
  );
}

const NO_KEYWORDS: ReadonlyMap<string, SyntaxNode> = new Map();

export function asCall(node: SyntaxNode | null | undefined): Call | undefined {
  if (node?.type !== 'call' && node?.type !== 'call_expression') {
    return undefined;
  }
  const callee = node.child('function');
  const member = asMember(callee);
  const nameNode = member?.nameNode ?? callee;
  const argumentList = node.child('arguments');
  if (nameNode?.type !== 'identifier' || !argumentList) {
    return undefined;
  }
  const positional: SyntaxNode[] = [];
  let keywords: Map<string, SyntaxNode> | undefined;
  for (const part of argumentList.type === 'generator_expression'
    ? [argumentList]
    : argumentList.parts) {
    const [name, value] = part.type === 'keyword_argument' ? part.parts : [];
    if (value) {
      (keywords ??= new Map()).set(name.text, value);
    } else {
      positional.push(part);
    }
  }
  return {
    node,
    receiver: member?.receiver,
    name: nameNode.text,
    nameNode,
    argumentList,
    arguments: positional,
    keywords: keywords ?? NO_KEYWORDS
  };
}

/** The Python statement that holds nothing but this expression. */
export function ownStatement(node: SyntaxNode): SyntaxNode | undefined {
  const { parent } = node;
  return parent?.type === 'expression_statement' && parent.parts.length === 1
    ? parent
    : undefined;
}
