import { asCall } from '../../../syntax/calls';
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

const SETTINGS = ['getConf', 'conf', 'environ', 'getenv', 'env'];

/** Whether the expression only fetches a value, so that nothing is lost when it goes. */
export function onlyLooksUp(node: SyntaxNode): boolean {
  const calls = node.findAll('call', 'call_expression');
  return (
    calls.length === 0 ||
    (calls.every(call => LOOKUP_CALLS.includes(asCall(call)?.name ?? '')) &&
      node.findAll('identifier').some(({ text }) => SETTINGS.includes(text)))
  );
}
