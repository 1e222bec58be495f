/** A magic that a function runs works on globals. Its code must go on doing so once it stands in that function. */
import type { Analysis } from '../../../core/analysis';
import { insert, insertAbove } from '../../../core/edits';
import type { CellEdit } from '../../../core/patch';
import { namesIn } from '../../../semantic/names';
import { listNames } from '../../../syntax/text';
import { accessesIn } from '../namespaces/accesses';
import type { MagicUse } from './magic-uses';

/** The variables of the functions around the call. */
function ownVariables({ cell, call }: MagicUse): Set<string> {
  let outermost = call?.node.closest('function_definition');
  for (
    let outer = outermost;
    outer;
    outer = outer.closest('function_definition')
  ) {
    outermost = outer;
  }
  const globals = new Set(namesIn(cell.code).map(use => use.node));
  const variables = outermost
    ?.findAll('identifier')
    .filter(
      node =>
        !globals.has(node) &&
        node.field !== 'attribute' &&
        node.parent?.type !== 'keyword_argument'
    );
  return new Set(variables?.map(node => node.text));
}

function hidden(
  analysis: Analysis,
  use: MagicUse,
  kind: 'read' | 'write'
): string[] {
  const own = ownVariables(use);
  const accesses = own.size > 0 ? accessesIn(analysis, use.cell) : [];
  return [
    ...new Set(
      accesses
        .filter(
          access =>
            access.via === use &&
            access.use.kind === kind &&
            own.has(access.use.name)
        )
        .map(access => access.use.name)
    )
  ];
}

export function scopeObstacle(
  analysis: Analysis,
  use: MagicUse
): string | undefined {
  const names = hidden(analysis, use, 'write');
  return names.length > 0
    ? `This call sets the global ${listNames(names)}, which the function has a variable of its own for. Call the code directly.`
    : undefined;
}

export function scopeDifferences(analysis: Analysis, use: MagicUse): string[] {
  const names = hidden(analysis, use, 'read');
  return names.length > 0
    ? [
        `The code will read the function's own ${listNames(names)}, not the global.`
      ]
    : [];
}

/** Declares these names global in the function around the call, if there is one. */
export function declareGlobal(
  { cell, call }: MagicUse,
  names: readonly string[]
): CellEdit[] {
  const statements =
    call?.node.closest('function_definition')?.child('body')?.parts ?? [];
  const first = statements.find(
    node =>
      node.parts[0]?.type !== 'string' || node.type !== 'expression_statement'
  );
  const declarations = statements.filter(
    node => node.type === 'global_statement'
  );
  const declared = declarations.flatMap(node =>
    node.parts.map(part => part.text)
  );
  const missing = [...new Set(names)]
    .filter(name => !declared.includes(name))
    .join(', ');
  if (!first || missing === '') {
    return [];
  }
  return [
    first === declarations[0]
      ? insert(cell, first.end, `, ${missing}`)
      : insertAbove(cell, first, `global ${missing}`)
  ];
}
