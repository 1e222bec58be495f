import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { projectOf } from '../../../../semantic/project';
import { assignedName } from '../../../../syntax/statements';
import { isPlain, nextLink, standalone } from '../chains';
import { contextCalls } from '../contexts';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

function* find(analysis: Analysis): Iterable<Rewrite> {
  const project = projectOf(analysis);
  const broadcasts = [...contextCalls(analysis, 'broadcast')].flatMap(
    ({ cell, node, link }) => {
      const name = assignedName(link.whole);
      const [value] = link.call?.arguments ?? [];
      // A declared type would still be `Broadcast`.
      return name &&
        !name.parent?.child('type') &&
        isPlain(value) &&
        !dropsComment(link.whole, value)
        ? {
            cell,
            context: node,
            link,
            name,
            value,
            variable: project.variableAt({ cell, node: name })
          }
        : [];
    }
  );
  for (const { cell, context, link, variable, name } of broadcasts) {
    // A function sees every value of the name, so all of them change together.
    const same = broadcasts.filter(other => other.variable === variable);
    const others = variable.occurrences.filter(
      other =>
        (!analysis.hasSides || other.cell.side === cell.side) &&
        !same.some(write => write.name === other.use.node)
    );
    const reads = others.flatMap(({ cell, use }) => {
      const read = use.node && nextLink(use.node);
      return read?.name === 'value' && !dropsComment(read.node)
        ? { cell, read }
        : [];
    });
    if (reads.length === others.length) {
      yield {
        cell,
        node: link.node,
        claims: context,
        message: `Spark Connect has no broadcast variables, so \`${name.text}\` becomes the plain value.`,
        differences: [
          'It is now sent with each function that reads it, which is slower if it is large, and a later change to it reaches that function.'
        ],
        key: `broadcast:${same[0].cell.id}:${same[0].name.start}`,
        edits: () => [
          ...same.flatMap(({ cell, link: { whole }, value }) => {
            const [open, close] =
              standalone(value) === value.text ? ['', ''] : ['(', ')'];
            return [
              replace(cell, { start: whole.start, end: value.start }, open),
              replace(cell, { start: value.end, end: whole.end }, close)
            ];
          }),
          ...reads.map(({ cell, read }) =>
            replace(cell, read.node, read.receiver.text)
          )
        ]
      };
    }
  }
}

export const connectBroadcast = rewritingRule(
  {
    id: 'connect-broadcast',
    summary: 'The code makes a broadcast variable, which Spark Connect lacks.',
    why: 'A function that Spark runs can read a plain variable, so the fix drops `broadcast` and each `.value`. It is offered where the name is used in no other way.',
    example: {
      before: [
        'rates = sc.broadcast({"eur": 2})',
        'udf(lambda name: rates.value[name])'
      ],
      after: ['rates = {"eur": 2}', 'udf(lambda name: rates[name])']
    },
    words: ['broadcast']
  },
  find
);
