import { findCalls } from '../../../syntax/calls';
import type { SyntaxNode } from '../../../syntax/tree';

/** Calls that fetch a setting or unwrap the result. */
export const LOOKUP_CALLS = [
  'get',
  'getConf',
  'getOption',
  'getOrElse',
  'getenv',
  'env',
  'str',
  'toString'
];

/** Whether the expression only fetches a value, so that nothing is lost when it goes. */
export function onlyLooksUp(node: SyntaxNode): boolean {
  return (
    node.findAll('call', 'call_expression').length ===
    findCalls(node, LOOKUP_CALLS).length
  );
}
