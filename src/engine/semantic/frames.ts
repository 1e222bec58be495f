import type { Frame } from '../../snippets/datasets';
import type { Analysis } from '../core/analysis';
import type { Cell } from '../core/cell';
import { asCall, asMember } from '../syntax/calls';
import type { SyntaxNode } from '../syntax/tree';
import { namesIn, type NameUse } from './names';

type Kind = Frame['kind'];
type Known = ReadonlyMap<string, { readonly kind: Kind }>;

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const SPARK_MAKERS = words(
  'sql table range createDataFrame toDF toDS load parquet csv json orc jdbc text'
);
const PANDAS_MAKERS = words(
  'DataFrame concat merge json_normalize get_dummies crosstab pivot_table'
);
/** Members of a frame that give something else. */
const NOT_FRAMES = words(
  'collect first take show printSchema columns dtypes schema shape size values index rdd write groupBy groupby plot tolist to_dict to_numpy unique'
);
/** Members that only a Spark frame has. */
const SPARK_MEMBERS = words(
  'printSchema withColumn createOrReplaceTempView toPandas'
);

/** `a.b(…)[…].c` as its first name and the members after it. */
function unchain(expression: SyntaxNode): { root: string; members: string[] } {
  const members: string[] = [];
  let node: SyntaxNode | undefined = expression;
  while (node && node.type !== 'identifier') {
    const member = asMember(node);
    if (member) {
      members.unshift(member.nameNode.text);
    }
    node =
      member?.receiver ??
      (node.type === 'parenthesized_expression'
        ? node.parts[0]
        : (node.child('function') ??
          (node.type === 'subscript' ? node.child('value') : undefined)));
  }
  return { root: node?.text ?? '', members };
}

function kindOf(value: SyntaxNode, known: Known): Kind | undefined {
  const { root, members } = unchain(value);
  const last = members.at(-1) ?? '';
  // After groupBy, count() is a frame; on a Spark frame it is a number.
  const counts = last === 'count' && !members.includes('groupBy');
  if (counts || NOT_FRAMES.has(last)) {
    return undefined;
  }
  if (members.includes('toPandas') || members.includes('to_pandas')) {
    return 'pandas';
  }
  if (known.has(root)) {
    return known.get(root)?.kind;
  }
  if (root === 'pd' || root === 'pandas') {
    const [maker = ''] = members;
    return maker.startsWith('read_') || PANDAS_MAKERS.has(maker)
      ? 'pandas'
      : undefined;
  }
  if (root.endsWith('reader') && last === 'read') {
    return 'pandas';
  }
  const fromSession =
    ['spark', 'sqlContext'].includes(root) &&
    members.some(member => SPARK_MAKERS.has(member));
  if (fromSession || members.includes('toDF') || members.includes('toDS')) {
    return 'spark';
  }
  const [input] = last === 'transform' ? (asCall(value)?.arguments ?? []) : [];
  return input && known.get(input.text)?.kind;
}

function kindBound(cell: Cell, use: NameUse, known: Known): Kind | undefined {
  if (!use.node) {
    const magic = cell.magics.findLast(({ start }) => start < use.start);
    return magic?.name === 'dataset' ? 'spark' : undefined;
  }
  const { parent, field } = use.node;
  const value =
    field === 'left' || field === 'pattern'
      ? (parent?.child('right') ?? parent?.child('value'))
      : undefined;
  return value && !parent?.type.startsWith('for_')
    ? kindOf(value, known)
    : undefined;
}

/** R has no grammar here, so any name that opens a line with an assignment from a call may be one. */
function rAssignments(source: string): string[] {
  return [
    ...source.matchAll(
      /^([\p{L}.][\p{L}\p{N}._]*) *(?:<-|=) *(?!function\b|file\.path|tempfile|import|c\()[\p{L}(]/gmu
    )
  ].map(([, name]) => name);
}

/**
 * The global variables that look like data frames, the nearest above `index` first.
 * It is a guess from the text, fit only for offering.
 */
export function findFrames(analysis: Analysis, index: number): Frame[] {
  const known = new Map<string, Frame>();
  for (const cell of analysis.cells) {
    const above = cell.index < index;
    const bind = (name: string, kind: Kind | undefined): void => {
      // What is bound below the new cell does not change what it sees.
      if (above || !known.has(name)) {
        known.delete(name);
        if (kind) {
          known.set(name, { name, kind, above });
        }
      }
    };
    const [head] = cell.head.magics;
    const [result] = head?.name === 'read_sql' ? head.arguments.split(' ') : [];
    if (result && !result.startsWith('-')) {
      bind(result, 'pandas');
    }
    if (cell.language !== analysis.language) {
      continue;
    }
    if (cell.language === 'r') {
      rAssignments(cell.source).forEach(name => bind(name, 'r'));
    }
    for (const use of namesIn(cell.code).filter(use => !use.deferred)) {
      const member = asMember(use.node?.parent ?? undefined)?.nameNode.text;
      if (use.kind === 'write') {
        bind(use.name, kindBound(cell, use, known));
      } else if (use.kind === 'delete') {
        bind(use.name, undefined);
      } else if (!known.has(use.name) && SPARK_MEMBERS.has(member ?? '')) {
        bind(use.name, 'spark');
      }
    }
  }
  const frames = [...known.values()];
  return [
    ...frames.filter(frame => frame.above).reverse(),
    ...frames.filter(frame => !frame.above)
  ];
}
