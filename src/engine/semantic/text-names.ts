import { asCall } from '../syntax/calls';
import { callsIn } from '../syntax/cell-index';
import type { Code } from '../syntax/code';
import { stringValue } from '../syntax/literals';
import { isName } from '../syntax/magics';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './name-use';

/** Calls that look up the variables which their text names. */
const EVALUATORS = [
  'eval',
  'exec',
  'query',
  'sqldf',
  'pysqldf',
  'sql',
  'execute'
];
const NAMES_ALL = ['pd', 'pandas', 'duckdb', 'pandasql'];

function reads(node: SyntaxNode, names: readonly string[]): NameUse[] {
  const deferred = node.closest('function_definition', 'lambda') !== null;
  return names.filter(isName).map(name => ({
    name,
    kind: 'read',
    start: node.start,
    end: node.end,
    deferred,
    inText: true
  }));
}

/** Variables that Python code reaches through a string, as in `frame.query("a > @limit")`. */
export function textNames(root: SyntaxNode, code: Code): NameUse[] {
  if (
    !['eval', 'exec', '@', 'sqldf', 'duckdb', 'globals'].some(word =>
      code.source.includes(word)
    )
  ) {
    return [];
  }
  const evaluated = callsIn(code, EVALUATORS).flatMap(
    ({ name, receiver, arguments: [text] }) => {
      const namesAll = receiver
        ? NAMES_ALL.includes(receiver.text)
        : !['query', 'sql', 'execute'].includes(name);
      const pattern = namesAll
        ? /\p{XID_Continue}+/gu
        : /(?<=@)\p{XID_Continue}+/gu;
      return text && (namesAll || name === 'query' || name === 'eval')
        ? reads(text, stringValue(text)?.match(pattern) ?? [])
        : [];
    }
  );
  const subscripted = root.findAll('subscript').flatMap(node => {
    const [value, key] = node.parts;
    return asCall(value)?.name === 'globals'
      ? reads(key, [stringValue(key) ?? ''])
      : [];
  });
  return [...evaluated, ...subscripted];
}
