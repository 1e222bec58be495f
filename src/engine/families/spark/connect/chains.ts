import {
  asCall,
  asMember,
  type Call,
  type Member
} from '../../../syntax/calls';
import { withParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';

export interface Link extends Member {
  /** Absent for an attribute, and for a Scala call without brackets. */
  readonly call?: Call;
  /** The member with its arguments. */
  readonly whole: SyntaxNode;
}

/** The member that is taken of an expression. */
export function nextLink(expression: SyntaxNode): Link | undefined {
  const receiver = withParentheses(expression);
  const member = asMember(receiver.parent);
  if (member?.receiver !== receiver) {
    return undefined;
  }
  const call =
    member.node.field === 'function' ? asCall(member.node.parent) : undefined;
  return { ...member, call, whole: call?.node ?? member.node };
}

/** The call that has the expression as its first argument. */
export function takingFirst(expression: SyntaxNode): Call | undefined {
  const call = asCall(expression.parent?.parent);
  return call?.arguments[0] === expression ? call : undefined;
}

/** An argument's text, fit to stand on its own. */
export function standalone(argument: SyntaxNode): string {
  const isBracketed =
    /^(list|dictionary|set|tuple|parenthesized_expression|generator_expression|\w+_comprehension)$/.test(
      argument.type
    );
  return (argument.text.includes('\n') && !isBracketed) ||
    argument.type === 'named_expression'
    ? `(${argument.text})`
    : argument.text;
}

/** Whether an argument is one value, and no `*rest`. */
export function isPlain(
  argument: SyntaxNode | undefined
): argument is SyntaxNode {
  return (
    argument !== undefined &&
    !/splat|^assignment_expression$/.test(argument.type)
  );
}
