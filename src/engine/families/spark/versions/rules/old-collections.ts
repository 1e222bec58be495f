import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { insert, replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { insertLines } from '../../../../core/statement-edits';
import { typeOf } from '../../../../semantic/types';
import { asCall } from '../../../../syntax/calls';
import type { SyntaxNode } from '../../../../syntax/tree';
import { origins } from '../classes';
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

/** `Array` has an `apply` of its own for each of these. */
const PRIMITIVE = /^(?:integer|floating_point|boolean|character)_literal$/;

/** Whether Scala infers the elements from a type that the code states. */
function hasStatedType(node: SyntaxNode): boolean {
  const { parent } = node;
  return parent?.type.endsWith('block') && parent.parts.at(-1) === node
    ? hasStatedType(parent)
    : Boolean(parent?.child('type') ?? parent?.child('return_type'));
}

/** An array that has a name, and one that goes to another method, still convert. */
function* checkArrays(analysis: Analysis): Iterable<Report> {
  for (const call of analysis.calls('parallelize')) {
    const { cell, receiver } = call;
    const [node] = call.arguments;
    if (
      receiver &&
      node?.child('function')?.text === 'Array' &&
      !asCall(node)?.arguments.every(({ type }) => PRIMITIVE.test(type)) &&
      call.node.child('function')?.type !== 'generic_function' &&
      !hasStatedType(call.node) &&
      typeOf(analysis, { cell, node: receiver }) === 'context'
    ) {
      yield safe(
        { cell, range: call.nameNode },
        'Scala 2.13 does not compile `parallelize(Array(…))` of texts, tuples or other objects. The fix adds `.toSeq`.',
        insert(cell, node.end, '.toSeq')
      );
    }
  }
}

const BUFFERS = ['ArrayBuffer', 'ListBuffer'];
const NEW_BUFFER =
  /^(?:new )?(?:\w+\.)*(?:Array|List)Buffer(?:\.empty)?(?:\[.*\])?$/;

function isBuffer(analysis: Analysis, value: Place): boolean {
  return origins(analysis, value).every(({ node }) => {
    const given = node.parts.at(-1);
    const end = given?.type === 'arguments' ? given.start : node.end;
    return NEW_BUFFER.test(node.text.slice(0, end - node.start));
  });
}

function* checkBuffers(analysis: Analysis): Iterable<Report> {
  if (analysis.cellsWith(...BUFFERS).length === 0) {
    return;
  }
  const sequences = [
    ...analysis
      .calls('parallelize', 'makeRDD', 'createDataFrame', 'createDataset')
      .map(({ cell, arguments: [node] }) => ({ cell, node })),
    ...analysis
      .members('toDF', 'toDS')
      .map(({ cell, receiver: node }) => ({ cell, node }))
  ];
  for (const { cell, node } of sequences) {
    if (node?.type === 'identifier' && isBuffer(analysis, { cell, node })) {
      yield review(
        at({ cell, node }),
        'In Scala 2.13 a buffer is no `Seq`. The fix adds `.toSeq`, a copy that later changes of the buffer do not reach.',
        insert(cell, node.end, '.toSeq')
      );
    }
  }
}

const CHECKS = [checkParallel, checkConversions, checkArrays, checkBuffers];

export const oldCollections: Rule = {
  id: 'old-collections',
  summary: 'Scala code uses collections in a way that Scala 2.13 refuses.',
  why: "Spark 4's Scala has moved `.par` and `JavaConversions`, and the fix imports them from where they are now. A buffer that goes to Spark, and the array in `parallelize(Array(…))`, get a `.toSeq`.",
  example: {
    kernel: 'sparkkernel',
    before: ['List(1, 2).par.sum'],
    after: [`import ${PARALLEL}._\nList(1, 2).par.sum`]
  },
  triggers: {
    ...MOVING,
    words: ['par', 'JavaConversions', 'parallelize', ...BUFFERS]
  },
  check: analysis =>
    analysis.language === 'scala' && newSpark(analysis) >= 4
      ? CHECKS.flatMap(check => [...check(analysis)])
      : []
};
