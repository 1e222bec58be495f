import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import { typeOf } from '../../../../semantic/types';
import type { SyntaxNode } from '../../../../syntax/tree';
import { nextLink, type Link } from '../chains';
import { dropsComment, rewritingRule, type Rewrite } from '../target';

const ON_FRAMES_TOO = ['isEmpty', 'count', 'collect', 'take'];

/** The parts of `lambda name: body`, where that is a call's only argument. */
function onlyLambda({
  call
}: Link): { name: string; body: SyntaxNode } | undefined {
  const [lambda, ...more] = call?.argumentList.parts ?? [];
  const [parameter, ...others] = lambda?.child('parameters')?.parts ?? [];
  const body = lambda?.child('body');
  return lambda?.type === 'lambda' &&
    parameter?.type === 'identifier' &&
    body &&
    more.length + others.length === 0
    ? { name: parameter.text, body }
    : undefined;
}

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const { cell, node, receiver, nameNode } of analysis.members('rdd')) {
    const link = nextLink(node);
    if (
      link?.receiver !== node ||
      typeOf(analysis, { cell, node: receiver }) !== 'frame'
    ) {
      continue;
    }
    const found = { cell, node: nameNode, claims: node };
    if (
      ON_FRAMES_TOO.includes(link.name) &&
      !dropsComment(link.node, receiver)
    ) {
      // Scala's `isEmpty` takes no brackets on a frame.
      const end =
        cell.language === 'scala' && link.name === 'isEmpty'
          ? link.whole.end
          : link.nameNode.end;
      yield {
        ...found,
        message: `Spark Connect has no RDDs; the frame has \`${link.name}\` too.`,
        edits: () => [replace(cell, { start: nameNode.start, end }, link.name)]
      };
      continue;
    }
    const lambda = onlyLambda(link);
    const last = nextLink(link.whole);
    if (
      !lambda ||
      last?.name !== 'collect' ||
      !last.call ||
      dropsComment(last.whole, receiver, lambda.body)
    ) {
      continue;
    }
    const { name, body } = lambda;
    const rows = `${receiver.text}.collect()`;
    const message =
      'Spark Connect has no RDDs, so the values are taken from the collected rows.';
    if (link.name === 'flatMap' && body.text === name) {
      const code = `[value for row in ${rows} for value in row]`;
      yield {
        ...found,
        message,
        edits: () => [replace(cell, last.whole, code)]
      };
    } else if (link.name === 'map') {
      yield {
        ...found,
        message,
        differences: [
          'The function now runs in this kernel, which must hold the whole rows.'
        ],
        edits: () => [
          replace(cell, last.whole, `[${body.text} for ${name} in ${rows}]`)
        ]
      };
    }
  }
}

export const connectRdd = rewritingRule(
  {
    id: 'connect-rdd',
    summary:
      "The code takes a frame's `rdd`, which Spark Connect lacks, for something that the frame can do.",
    why: '`isEmpty`, `count`, `collect` and `take` move to the frame. A `map`, or a `flatMap` that only flattens, becomes a comprehension where it is collected at once.',
    example: {
      before: [
        'trips = spark.table("trips")\ntrips.rdd.isEmpty()\ntrips.rdd.flatMap(lambda x: x).collect()'
      ],
      after: [
        'trips = spark.table("trips")\ntrips.isEmpty()\n[value for row in trips.collect() for value in row]'
      ]
    },
    words: ['rdd']
  },
  find
);
