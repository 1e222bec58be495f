import type { Analysis } from '../../../../core/analysis';
import type { Place } from '../../../../core/cell';
import { replace } from '../../../../core/edits';
import type { Report, Rule } from '../../../../core/rule';
import { refersTo } from '../../../../semantic/qualified-names';
import { asCall, type Call } from '../../../../syntax/calls';
import { wordSet } from '../../../../syntax/collections';
import { commentsIn } from '../../../../syntax/statements';
import type { SyntaxNode } from '../../../../syntax/tree';
import { isTaken } from '../classes';
import { crosses, describeOldSpark, MOVING } from '../move';
import { at, manual, review, safe, silent } from '../reports';
import { alwaysGivesSchema, givesSchema, schemaOrders } from '../schemas';

const ROW = ['pyspark.Row', 'pyspark.sql.Row', 'pyspark.sql.types.Row'];

const SCHEMA_DOUBT =
  "If this row gets a schema, skip it and use the schema's order.";

/** Calls that change nothing, so that their order cannot matter. */
const PURE = wordSet(
  'bool float int len long lower round split str strip upper'
);

function mayAct(node: SyntaxNode): boolean {
  return node.findAll('call').some(call => !PURE.has(asCall(call)?.name ?? ''));
}

function isSpread({ argumentList }: Call): boolean {
  return argumentList.parts.some(({ type }) => type === 'dictionary_splat');
}

/** Spark 2 sorted the fields, but gave them to a schema by name. */
function wantedOrder(analysis: Analysis, { keywords }: Call): string[] {
  const names = [...keywords.keys()];
  const orders = names.length > 1 ? schemaOrders(analysis, names) : [];
  return (
    orders.find(order => order.join() === names.join()) ??
    orders[0] ??
    names.toSorted()
  );
}

function isRow(analysis: Analysis, { cell, node }: Place): boolean {
  return refersTo(analysis, { cell, node: node.child('function')! }, ...ROW);
}

/** The rows whose fields Spark 2 may have put in another order. */
export function unsortedRows(analysis: Analysis): (Call & Place)[] {
  return analysis
    .calls('Row')
    .filter(
      call =>
        (isSpread(call)
          ? !call.argumentList.text.includes('sorted(')
          : [...call.keywords.keys()].join() !==
            wantedOrder(analysis, call).join()) && isRow(analysis, call)
    );
}

/** The rows that are in a schema's order, and may be used without it. No one order suits both uses. */
export function twoWayRows(analysis: Analysis): (Call & Place)[] {
  return analysis.calls('Row').filter(call => {
    const names = [...call.keywords.keys()];
    return (
      names.join() !== names.toSorted().join() &&
      names.join() === wantedOrder(analysis, call).join() &&
      !alwaysGivesSchema(analysis) &&
      isRow(analysis, call)
    );
  });
}

function sortMapping(
  analysis: Analysis,
  call: Call & Place,
  problem: string
): Report {
  const [spread, ...others] = call.argumentList.parts;
  if (
    others.length > 0 ||
    ['dict', 'sorted'].some(name => isTaken(analysis, call.cell, name))
  ) {
    return manual(
      at(call),
      `${problem} Give them in that order, or in their schema's.`
    );
  }
  const [node] = spread.parts;
  const mapping = /^(identifier|attribute|call|subscript|dictionary)/.test(
    node.type
  )
    ? node.text
    : `(${node.text})`;
  const edit = replace(call.cell, node, `dict(sorted(${mapping}.items()))`);
  return givesSchema(analysis)
    ? review(at(call), `${problem} The fix sorts them. ${SCHEMA_DOUBT}`, edit)
    : safe(at(call), `${problem} The fix sorts them.`, edit);
}

function sortKeywords(
  analysis: Analysis,
  call: Call & Place,
  problem: string
): Report {
  const { cell, argumentList } = call;
  const keywords = argumentList.parts.filter(
    ({ type }) => type === 'keyword_argument'
  );
  const order = wantedOrder(analysis, call);
  const isSorted = order.join() === order.toSorted().join();
  const doubts = [
    !isSorted &&
      'A schema got them by name, so the fix takes the order of the one that has these fields. Skip it if this row gets no schema.',
    schemaOrders(analysis, order).length === 0 &&
      givesSchema(analysis) &&
      SCHEMA_DOUBT,
    commentsIn(argumentList).length > 0 && 'The comments stay where they are.',
    keywords.filter(mayAct).length > 1 &&
      'The values are then worked out in another order.'
  ].filter(doubt => doubt !== false);
  return (doubts.length > 0 ? review : safe)(
    at(call),
    [problem, ...(isSorted ? ['The fix sorts them.'] : []), ...doubts].join(
      ' '
    ),
    ...keywords.map((keyword, index) =>
      replace(cell, keyword, call.keywords.get(order[index])!.parent!.text)
    )
  );
}

export const rowOrder: Rule = {
  id: 'row-order',
  summary: "Spark 2 sorted a `Row`'s fields by name, and later Sparks do not.",
  why: 'Against a schema, the values would silently land in other columns. For code that is known to be for Spark 2, the fix sorts the keywords, or orders them as their schema does.',
  example: {
    options: { fromSpark: '2.4' },
    before: ['from pyspark.sql import Row\nRow(name="cat", legs=4)'],
    after: ['from pyspark.sql import Row\nRow(legs=4, name="cat")']
  },
  triggers: { ...MOVING, words: ['Row'] },
  *check(analysis) {
    const problem = `${describeOldSpark(analysis)} It sorted these fields by name, and the new Spark keeps their order.`;
    for (const call of crosses(analysis, 3) === 'yes'
      ? unsortedRows(analysis)
      : []) {
      yield silent(
        (isSpread(call) ? sortMapping : sortKeywords)(analysis, call, problem)
      );
    }
  }
};
