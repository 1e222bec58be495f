/** The paths, tables and formats that the notebook's Spark code reads and writes. */
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { qualifiedName } from '../../../semantic/qualified-names';
import { textsOf } from '../../../semantic/texts';
import { typeOf } from '../../../semantic/types';
import { asCall, asMember, Call } from '../../../syntax/calls';
import { wordSet } from '../../../syntax/collections';
import { stringValue } from '../../../syntax/literals';
import { withoutParentheses } from '../../../syntax/statements';
import type { SyntaxNode } from '../../../syntax/tree';
import { sqlReferences, type Reference } from './sql-references';

type Use = Reference['use'];
type Meaning = readonly [kind: Reference['kind'], use: Use];

/** A reader's and a writer's methods that take a path. */
const FILE_CALLS =
  'load save start parquet csv json orc text textFile xml avro'.split(' ');
const PATH_OPTIONS = ['path', 'checkpointlocation'];

/** Methods that say by their name alone what their argument is. */
const NAMED: readonly (readonly [Meaning, string])[] = [
  [
    ['path', 'read'],
    `textFile wholeTextFiles binaryFiles sequenceFile pickleFile objectFile hadoopFile
    newAPIHadoopFile jsonFile parquetFile addFile addPyFile loadLibSVMFile readImages forPath`
  ],
  [
    ['path', 'write'],
    `saveAsTextFile saveAsPickleFile saveAsObjectFile saveAsSequenceFile saveAsParquetFile
    saveAsHadoopFile saveAsNewAPIHadoopFile setCheckpointDir`
  ],
  [['table', 'create'], 'saveAsTable writeTo toTable'],
  [['table', 'write'], 'insertInto'],
  [['table', 'read'], 'cacheTable refreshTable forName'],
  [['database', 'read'], 'setCurrentDatabase'],
  [
    ['view', 'create'],
    `createOrReplaceTempView createTempView registerTempTable registerAsTable
    registerDataFrameAsTable queryName`
  ]
];

const MEANINGS = new Map(
  NAMED.flatMap(([meaning, names]) =>
    [...wordSet(names)].map(name => [name, meaning] as const)
  )
);

/** These take the session or a frame first. */
const SECOND_ARGUMENT = [
  'loadLibSVMFile',
  'forPath',
  'forName',
  'registerDataFrameAsTable'
];

/** Whether the call is made on a reader or a writer. The frame behind a `.write` need not be known. */
function directionOf(
  analysis: Analysis,
  { cell, receiver }: Call & Place
): Use | undefined {
  for (let node = receiver; node;) {
    const link =
      asCall(withoutParentheses(node)) ?? asMember(withoutParentheses(node));
    if (link && /^(read|write)(Stream)?$/.test(link.name)) {
      return link.name.startsWith('read') ? 'read' : 'write';
    }
    node = link && FILE_CALLS.includes(link.name) ? undefined : link?.receiver;
  }
  const type = receiver && typeOf(analysis, { cell, node: receiver });
  return type === 'reader' ? 'read' : type === 'writer' ? 'write' : undefined;
}

function isMlCall(
  analysis: Analysis,
  { cell, receiver, arguments: [first] }: Call & Place
): boolean {
  const place = receiver && { cell, node: receiver };
  return (
    place !== undefined &&
    (typeOf(analysis, place)?.startsWith('ml-') ||
      /^(pyspark|org\.apache\.spark)\.ml/.test(
        qualifiedName(analysis, place) ?? ''
      ) ||
      (first !== undefined &&
        typeOf(analysis, { cell, node: first }) === 'context'))
  );
}

/** What the call's arguments name. */
function argumentsOf(
  analysis: Analysis,
  call: Call & Place
): [Meaning, (SyntaxNode | undefined)[]][] {
  const {
    cell,
    name,
    receiver,
    keywords,
    arguments: [first, second]
  } = call;
  const named = MEANINGS.get(name);
  const path: Meaning = ['path', 'write'];
  if (named) {
    const subject = SECOND_ARGUMENT.includes(name) ? (second ?? first) : first;
    return [
      [named, [subject ?? keywords.get('name') ?? keywords.get('path')]],
      [path, [subject && keywords.get('path')]]
    ];
  }
  const use = directionOf(analysis, call);
  if (name === 'table') {
    const type = receiver && typeOf(analysis, { cell, node: receiver });
    return use || type === 'session' || type === 'sql-context'
      ? [[['table', 'read'], [first]]]
      : [];
  }
  if (!use) {
    const isModel =
      (name === 'load' || name === 'save') && isMlCall(analysis, call);
    return isModel
      ? [[['path', name === 'load' ? 'read' : 'write'], [second ?? first]]]
      : [];
  }
  if (name === 'format') {
    return [[['format', 'read'], [first]]];
  }
  if (name === 'options') {
    return [[['path', use], [keywords.get('path')]]];
  }
  if (name === 'option') {
    const key = stringValue(first)?.toLowerCase() ?? '';
    return PATH_OPTIONS.includes(key) ? [[['path', use], [second]]] : [];
  }
  // Adobe's connector takes a dataset's id there.
  const takesId =
    receiver?.text.includes('com.adobe.platform') ||
    receiver?.text.includes('DataSetOptions');
  // Iceberg takes a table's name there.
  if (
    /format\(.iceberg.\)/.test(receiver?.text ?? '') &&
    first &&
    !first.text.includes('/')
  ) {
    return [[['table', use], [first]]];
  }
  const paths =
    name === 'parquet' && use === 'read' ? [...call.arguments] : [first];
  return [
    [['path', use], takesId ? [] : [...paths, keywords.get('path')]],
    [['format', 'read'], [keywords.get('format')]]
  ];
}

/** `read.json` also takes the rows themselves. */
function holdsRows(analysis: Analysis, argument: Place): boolean {
  return (
    typeOf(analysis, argument) !== undefined ||
    asCall(argument.node)?.name === 'parallelize'
  );
}

/** R has no grammar here, but SparkR's reads and writes are plain enough. */
function inSparkR({ cells }: Analysis): Reference[] {
  return cells
    .filter(cell => cell.language === 'r')
    .flatMap(cell =>
      [
        ...cell.source.matchAll(
          /^[^#\n]*\b(read|write)\.(?:df|parquet|json|orc|text)\([^"'()]*["']([^"'\n]+)["']/dgm
        )
      ].map(({ 1: use, 2: name, indices }): Reference => {
        const [start, end] = indices![2];
        return {
          kind: 'path',
          use: use as Use,
          name,
          cell,
          range: { start, end }
        };
      })
    );
}

function find(analysis: Analysis): Reference[] {
  const calls = analysis
    .calls(
      ...new Set([
        ...MEANINGS.keys(),
        ...FILE_CALLS,
        'table',
        'format',
        'option',
        'options'
      ])
    )
    .filter(({ receiver }) => receiver && stringValue(receiver) === undefined);
  const inCode = calls.flatMap(call =>
    argumentsOf(analysis, call).flatMap(([[kind, use], nodes]) =>
      nodes
        .filter(node => node !== undefined)
        .filter(node => !holdsRows(analysis, { cell: call.cell, node }))
        .flatMap(node =>
          textsOf(analysis, { cell: call.cell, node }).map(
            ({ value, literals }) => ({
              kind,
              use,
              name:
                kind === 'path' || value.includes('{')
                  ? value
                  : value.toLowerCase().replaceAll('`', ''),
              cell: call.cell,
              range: node,
              literals
            })
          )
        )
    )
  );
  return [...inCode, ...inSparkR(analysis), ...sqlReferences(analysis)].sort(
    (a, b) => a.cell.index - b.cell.index || a.range.start - b.range.start
  );
}

/** In notebook order, those of its SQL among them. */
export function references(analysis: Analysis): readonly Reference[] {
  return analysis.memo(find);
}
