import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { importedPath } from '../../../../semantic/name-use';
import { namesIn } from '../../../../semantic/names';
import { projectOf } from '../../../../semantic/project';
import { writesSeenBy } from '../../../../semantic/qualified-names';
import { assignedName } from '../../../../syntax/statements';
import { contains, type Range } from '../../../../syntax/text';
import { frameReadAfter, nextChange } from '../laziness';
import { connectRule } from '../target';

const MAKERS = ['udf', 'pandas_udf'];

function bodyOf(code: Place['node']): Range {
  return (code.child('definition') ?? code).child('body') ?? code;
}

/** Each UDF's code, and the name or call by which it is applied. */
function* udfs(analysis: Analysis): Iterable<{ code: Place; handle: Place }> {
  for (const {
    cell,
    node,
    arguments: [first]
  } of analysis.calls(...MAKERS)) {
    const [write] =
      first?.type === 'identifier'
        ? writesSeenBy(analysis, { cell, node: first })
        : [];
    const definition = write?.use.node?.parent;
    const code = definition
      ? { cell: write.cell, node: definition }
      : { cell, node: first };
    if (['lambda', 'function_definition'].includes(code.node?.type)) {
      yield { code, handle: { cell, node: assignedName(node) ?? node } };
    }
  }
  for (const cell of analysis.cellsWith(...MAKERS)) {
    for (const node of cell.root?.findAll('decorated_definition') ?? []) {
      const name = node.child('definition')?.child('name');
      if (name && /^@(\w+\.)*(pandas_)?udf\b/.test(node.text)) {
        yield { code: { cell, node }, handle: { cell, node: name } };
      }
    }
  }
}

export const connectLateVariable = connectRule(
  {
    id: 'connect-late-variable',
    summary:
      'A variable that a UDF reads is set again before its frame is used.',
    why: 'Classic Spark copies the variables of a UDF when it is applied to a column. Spark Connect does so at each action, so the frame silently gets the later value.',
    example: {
      before: [
        'rate = 2\nprices = spark.range(3).select(udf(lambda n: n * rate)("id"))',
        'rate = 3\nprices.show()'
      ]
    },
    words: MAKERS
  },
  function* (analysis) {
    const project = projectOf(analysis);
    const reported = new Set<unknown>();
    for (const { code, handle } of analysis.language === 'python'
      ? udfs(analysis)
      : []) {
      const applications =
        handle.node.type === 'identifier'
          ? project
              .variableAt(handle)
              .readersOf(handle)
              .flatMap(({ cell, use }) =>
                use.node ? { cell, node: use.node } : []
              )
          : [handle];
      for (const { name } of namesIn(code.cell.code).filter(
        use => use.kind === 'read' && contains(bodyOf(code.node), use)
      )) {
        const writes = project.own.variables
          .global(name)
          .writes.filter(
            ({ cell, use }) =>
              !use.deferred &&
              !importedPath(use) &&
              (!analysis.hasSides || cell.side === code.cell.side)
          )
          .map(({ cell, use }) => ({ cell, range: use }));
        for (const applied of applications) {
          const change = nextChange(
            { cell: applied.cell, range: applied.node },
            writes
          );
          const frame =
            change && frameReadAfter(analysis, applied, change.from);
          if (frame && !reported.has(change.at.range)) {
            reported.add(change.at.range);
            yield {
              ...change.at,
              level: 'manual',
              breaksCell: false,
              message: `A UDF in \`${frame}\` reads \`${name}\`, and on Spark Connect would silently see this later value. Give the UDF a copy under a name that does not change.`
            };
          }
        }
      }
    }
  }
);
