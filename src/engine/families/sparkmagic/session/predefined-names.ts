import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { SPARK_FUNCTIONS } from '../../../semantic/known-names';
import { certainUntil, namesIn } from '../../../semantic/names';
import { asMember } from '../../../syntax/calls';
import type { Code } from '../../../syntax/code';
import type { Range } from '../../../syntax/text';
import { magicUsesIn } from '../magics/magic-uses';
import { scalaFrameName } from '../magics/scala-frame-name';
import { readFetch } from '../magics/transfers';
import { accessesIn } from '../namespaces/accesses';
import { sessionOfRun } from '../runs/session';
import { ImplicitContext } from './implicit-context';
import { isPackageCall } from './packages';

/** What a Python session behind Livy had without defining it. */
export const LIVY_NAMES = [
  'spark',
  'sc',
  'sqlContext',
  'SparkSession',
  'SQLContext',
  'HiveContext',
  'StreamingContext'
];

/** Livy imported the first; sparkmagic's own statements the second. */
const LIVY_MODULES = ['cloudpickle', 'sys'];

/** `implicits` and `functions` stand for those wildcard imports. */
const SCALA_NAMES = [
  'spark',
  'sc',
  'sqlContext',
  'SparkSession',
  'sql',
  'implicits',
  'functions'
];

/** Scala's two wildcard imports are found in another way. */
const SUPPLIED = new Set([...LIVY_NAMES, ...LIVY_MODULES, 'sql']);

/** These belong to one session, and go stale with it. */
export const SESSION_BOUND = ['spark', 'sc', 'sqlContext', 'sql', 'implicits'];

/** Members that need an implicit conversion or an encoder. */
const NEED_IMPLICITS = [
  'toDF',
  'toDS',
  'createDataset',
  'emptyDataset',
  'map',
  'flatMap',
  'mapPartitions',
  'groupByKey'
];

export interface Mention {
  readonly name: string;
  readonly cell: Cell;
  readonly range: Range;
  readonly defines: boolean;
}

function firstImplicitUse(code: Code): Range | undefined {
  return code.tree?.root
    .findAll(
      'interpolated_string_expression',
      'field_expression',
      'symbol_literal',
      'quote_expression',
      'infix_expression'
    )
    .find(node => {
      const member = (asMember(node)?.nameNode ?? node.child('operator'))?.text;
      if (member) {
        return (
          NEED_IMPLICITS.includes(member) ||
          (member === 'as' && node.parent?.type === 'generic_function')
        );
      }
      return (
        node.type !== 'interpolated_string_expression' ||
        node.text.startsWith('$')
      );
    });
}

function scalaImports(cell: Cell, defined: Set<string>): Mention[] {
  const mentions: Mention[] = [];
  const implicitUse = cell.code.memo(firstImplicitUse);
  for (const use of namesIn(cell.code)) {
    const module = use.kind === 'star' ? use.name.split('.').at(-1) : undefined;
    if (module === 'implicits' || module === 'functions') {
      mentions.push({ name: module, cell, range: use, defines: true });
    } else if (use.kind === 'write') {
      defined.add(use.name);
    } else if (SPARK_FUNCTIONS.has(use.name) && !defined.has(use.name)) {
      mentions.push({ name: 'functions', cell, range: use, defines: false });
    }
  }
  return implicitUse
    ? [
        ...mentions,
        { name: 'implicits', cell, range: implicitUse, defines: false }
      ].sort((a, b) => a.range.start - b.range.start)
    : mentions;
}

/** What the cell's own code and magics do with the names that Livy supplied. */
function ownMentions(analysis: Analysis, cell: Cell): Mention[] {
  const certain = new Map<string, number>();
  const mentions: Mention[] = [];
  for (const { side, use, via } of accessesIn(analysis, cell)) {
    if (
      (use.kind !== 'star' && !SUPPLIED.has(use.name)) ||
      (side === 'local' && !analysis.record.merged) ||
      use.kind === 'declare' ||
      isPackageCall(use.node)
    ) {
      continue;
    }
    const range = via?.range ?? use;
    const isBranch = use.conditional && !use.value?.startsWith('import');
    if (use.kind === 'star') {
      for (const name of starNames(use.name)) {
        mentions.push({ name, cell, range, defines: true });
      }
    } else if (use.kind === 'write' && (isBranch || use.deferred)) {
      certain.set(use.name, certainUntil(use));
    } else if (via || use.start >= (certain.get(use.name) ?? 0)) {
      mentions.push({
        name: use.name,
        cell,
        range,
        defines: use.kind === 'write'
      });
    }
  }
  return mentions;
}

/** `mayName` is false for a cell whose words show that it need not be parsed. */
function mentionsIn(
  analysis: Analysis,
  cell: Cell,
  mayName: boolean
): Mention[] {
  const dataset = cell.magics.find(magic => magic.name === 'dataset');
  const mentions =
    mayName || magicUsesIn(analysis, cell).length > 0
      ? [
          ...cell.memo(ownMentions, analysis, [
            accessesIn(analysis, cell),
            analysis.record.merged
          ])
        ]
      : [];
  const hidden = [
    dataset && { range: dataset, defines: false },
    sessionOfRun(analysis, cell)
  ];
  for (const use of hidden.filter(use => use !== undefined)) {
    const next = mentions.findIndex(
      ({ range }) => range.start > use.range.start
    );
    mentions.splice(next < 0 ? mentions.length : next, 0, {
      name: 'spark',
      cell,
      ...use
    });
  }
  return mentions;
}

function starNames(module: string): string[] {
  if (module === 'pyspark.sql' || module === 'org.apache.spark.sql') {
    return ['SparkSession', 'SQLContext', 'HiveContext'];
  }
  return module === 'pyspark.streaming' ? ['StreamingContext'] : [];
}

/** The first mention, in these cells, of each thing that Livy supplied. */
export function firstMentions(
  analysis: Analysis,
  cells: readonly Cell[]
): Map<string, Mention> {
  const isScala = analysis.language === 'scala';
  const first = new Map<string, Mention>();
  const defined = new Set<string>();
  let open = isScala ? SCALA_NAMES : [...LIVY_NAMES, ...LIVY_MODULES];
  const context = new ImplicitContext();
  for (const cell of cells) {
    const { words } = cell.code;
    const mentions = mentionsIn(
      analysis,
      cell,
      open.some(name => words.has(name)) ||
        ((words.has('pyspark') || words.has('apache')) &&
          cell.mentions('*', '._'))
    );
    if (isScala && cell.language === 'scala') {
      mentions.push(...scalaImports(cell, defined));
    }
    for (const use of isScala ? magicUsesIn(analysis, cell) : []) {
      // The frame of `-o` will be a `val`, and so is none of Spark's functions.
      const name = readFetch(use.magic).output?.text;
      defined.add(name ? scalaFrameName(analysis, use, name) : '');
    }
    const onSpark =
      cell.language === 'python' &&
      (cell.side === 'spark' || analysis.record.merged);
    const range =
      onSpark && !isScala && open.includes('spark')
        ? context.firstUse(cell)
        : undefined;
    if (range) {
      mentions.unshift({ name: 'spark', cell, range, defines: false });
    }
    for (const mention of mentions) {
      if (open.includes(mention.name)) {
        first.set(mention.name, mention);
        open = open.filter(name => name !== mention.name);
      }
    }
  }
  return first;
}

export function usesSpark(analysis: Analysis, cells: readonly Cell[]): boolean {
  const mentions = firstMentions(analysis, cells);
  return SESSION_BOUND.some(name => mentions.has(name));
}
