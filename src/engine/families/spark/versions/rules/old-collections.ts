import type { Analysis } from '../../../../core/analysis';
import { replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { insertLines } from '../../../../core/statement-edits';
import { MOVING, newSpark } from '../move';
import { at, manual, review, safe } from '../reports';

const PARALLEL = 'scala.collection.parallel.CollectionConverters';
const GONE = 'Scala 2.13 has no `JavaConversions`.';

function* checkParallel(analysis: Analysis): Iterable<Report> {
  const [first] = analysis.members('par');
  if (
    first &&
    !analysis.cellsWith('parallel').some(cell => cell.mentions(PARALLEL))
  ) {
    const { cell, node } = first;
    const statement = cell.root!.parts.find(({ end }) => end >= node.end)!;
    yield review(
      at(first),
      'In Scala 2.13, `.par` needs an import. Skip the fix if this is no collection.',
      ...insertLines(cell, statement, [`import ${PARALLEL}._`])
    );
  }
}

function* checkConversions(analysis: Analysis): Iterable<Report> {
  for (const cell of analysis.cellsWith('JavaConversions')) {
    for (const node of cell.root?.findAll('identifier') ?? []) {
      if (node.text === 'JavaConversions') {
        yield /collection\.JavaConversions\._$/.test(node.parent!.text)
          ? safe(
              at({ cell, node }),
              `${GONE} \`ImplicitConversions\` has the same conversions.`,
              replace(cell, node, 'convert.ImplicitConversions')
            )
          : manual(
              at({ cell, node }),
              `${GONE} Import \`scala.jdk.CollectionConverters._\`, and use \`asScala\` or \`asJava\`.`
            );
      }
    }
  }
}

export const oldCollections: Rule = {
  id: 'old-collections',
  summary: 'Scala code uses `.par` or `JavaConversions`.',
  why: "Spark 4's Scala 2.13 has moved both. The fix imports them from where they are now.",
  example: {
    kernel: 'sparkkernel',
    before: ['List(1, 2).par.sum'],
    after: [`import ${PARALLEL}._\nList(1, 2).par.sum`]
  },
  triggers: { ...MOVING, words: ['par', 'JavaConversions'] },
  check: analysis =>
    analysis.language === 'scala' && newSpark(analysis) >= 4
      ? [...checkParallel(analysis), ...checkConversions(analysis)]
      : []
};
