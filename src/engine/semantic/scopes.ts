import type { Code } from '../syntax/code';
import type { SyntaxNode } from '../syntax/tree';
import type { NameUse } from './name-use';
import { pythonNames } from './python-names';
import { SCALA_SCOPES, scalaNames } from './scala-names';

const PYTHON_SCOPES = ['function_definition', 'lambda', 'class_definition'];

function parameterNames(scope: SyntaxNode): string[] {
  return (scope.child('parameters')?.parts ?? []).map(
    parameter => parameter.findAll('identifier')[0]?.text
  );
}

/** The uses of a Python function's own variables. A parameter starts with a write of no value. */
function pythonUses(scope: SyntaxNode, code: Code): NameUse[] {
  const body = scope.child('body');
  const uses = body ? pythonNames(body, code) : [];
  const parameters = parameterNames(scope).map((name): NameUse => ({
    name,
    kind: 'write',
    start: scope.start,
    end: scope.start
  }));
  const bound = new Set(
    [...parameters, ...uses]
      .filter(use => use.kind === 'write')
      .map(use => use.name)
  );
  for (const use of uses) {
    if (use.node?.parent?.type === 'global_statement') {
      bound.delete(use.name);
    }
  }
  return [...parameters, ...uses].filter(use => bound.has(use.name));
}

export function isScope({ type }: SyntaxNode, { language }: Code): boolean {
  return (language === 'python' ? PYTHON_SCOPES : SCALA_SCOPES).includes(type);
}

/** The uses of the variables that belong to a function, class or block, in the order in which they run. */
export function namesOfScope(
  scope: SyntaxNode,
  code: Code
): readonly NameUse[] {
  return code.language === 'python'
    ? pythonUses(scope, code)
    : scalaNames(scope, code);
}
