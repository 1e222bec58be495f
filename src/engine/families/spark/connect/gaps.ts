/** The members, libraries and calls that Spark Connect lacks, apart from the contexts. */
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import { sparkRange } from '../../../core/spark-version';
import { importedPath } from '../../../semantic/name-use';
import { namesIn } from '../../../semantic/names';
import { projectOf } from '../../../semantic/project';
import { qualifiedName, refersTo } from '../../../semantic/qualified-names';
import { memberType } from '../../../semantic/spark-api';
import { typeOf } from '../../../semantic/types';
import { wordSet } from '../../../syntax/collections';
import { importPath } from '../../../syntax/imports';
import { CLASSIC, JVM, LIBRARIES, RDDS } from './advice';
import { nextLink } from './chains';
import { contextUses } from './contexts';
import { udfClassCalls } from './rules/udf-class';

export interface Gap extends Place {
  readonly message: string;
  /** What to underline, if not the node. */
  readonly shown?: Place['node'];
}

const RDD_ACTIONS = wordSet(
  'collect take first count isEmpty getNumPartitions reduce foreach toDF saveAsTextFile'
);
const JAVA_HANDLES = '_jvm _jsc _jdf _jc _jconf _jsparkSession _java_obj'.split(
  ' '
);
const SCALA_INTERNALS =
  'queryExecution sessionState sharedState javaRDD toJavaRDD'.split(' ');
const SCALA_CLOSURES =
  'map flatMap mapPartitions foreach foreachPartition groupByKey reduce filter'.split(
    ' '
  );

export function* missingMembers(analysis: Analysis): Iterable<Gap> {
  const names = [
    'rdd',
    'toJSON',
    'newSession',
    'setMaster',
    ...JAVA_HANDLES,
    ...SCALA_INTERNALS
  ];
  for (const { cell, node, receiver, name, nameNode } of analysis.members(
    ...names
  )) {
    const type = typeOf(analysis, { cell, node: receiver });
    const isPython = cell.language === 'python';
    const gap = { cell, node, shown: nameNode };
    if (name === 'rdd' || (name === 'toJSON' && isPython)) {
      // A value of unknown origin is a frame if what it gives is used as an RDD.
      const next =
        nextLink(name === 'rdd' ? node : (node.parent ?? node))?.name ?? '';
      const isUsedAsRdd =
        RDD_ACTIONS.has(next) || memberType('rdd', next) !== undefined;
      const isChained = receiver.type.startsWith('call') && name === 'rdd';
      if (
        type
          ? type === 'frame'
          : receiver.text !== 'self' && (isUsedAsRdd || isChained)
      ) {
        yield { ...gap, message: RDDS };
      }
    } else if (name === 'newSession' && isPython && type === 'session') {
      yield {
        ...gap,
        message:
          'Spark Connect has no `newSession`. Make another with `SparkSession.builder.remote(url).create()`.'
      };
    } else if (name === 'setMaster' && cell.mentions('SparkConf')) {
      yield {
        ...gap,
        message:
          'A configuration that names a master cannot be used with Spark Connect. Remove this call.'
      };
    } else if (
      isPython
        ? JAVA_HANDLES.includes(name) &&
          receiver.text !== 'self' &&
          !contextUses(analysis).some(use => use.node === receiver)
        : SCALA_INTERNALS.includes(name) &&
          (type === 'frame' || type === 'session')
    ) {
      yield { ...gap, message: JVM };
    }
  }
}

export function* missingLibraries(analysis: Analysis): Iterable<Gap> {
  const adviceFor = (path = ''): string | undefined =>
    LIBRARIES.find(([start]) => start.test(path))?.[1];
  for (const cell of analysis.cellsWith('import')) {
    // Python's import does no harm. Scala's types are no names that we follow.
    for (const node of cell.imports) {
      const message = adviceFor(importPath(node));
      if (message && (cell.language === 'scala' || node.text.endsWith('*'))) {
        yield { cell, node, message };
      }
    }
    for (const use of cell.language === 'python' ? namesIn(cell.code) : []) {
      const name =
        use.node && importedPath(use) ? { cell, node: use.node } : undefined;
      const mayMatter =
        name &&
        (importedPath(use)?.startsWith('pyspark') ||
          adviceFor(importedPath(use)));
      for (const reader of mayMatter
        ? projectOf(analysis).variableAt(name).readersOf(name)
        : []) {
        let { node } = reader.use;
        for (
          let link = node && nextLink(node);
          link;
          link = nextLink(link.node)
        ) {
          node = link.node;
        }
        const message =
          node &&
          adviceFor(qualifiedName(analysis, { cell: reader.cell, node }));
        if (node && message) {
          yield { cell: reader.cell, node, message };
        }
      }
    }
  }
}

export function* missingCalls(analysis: Analysis): Iterable<Gap> {
  for (const call of udfClassCalls(analysis)) {
    yield {
      ...call,
      shown: call.nameNode,
      message: '`UserDefinedFunction` fails on Spark Connect. Use `udf`.'
    };
  }
  for (const { cell, node, receiver } of analysis
    .cellsWith('SparkFiles')
    .flatMap(cell =>
      cell.calls('get', 'getRootDirectory').map(call => ({ cell, ...call }))
    )) {
    if (
      receiver &&
      !node.closest('function_definition', 'lambda') &&
      refersTo(
        analysis,
        { cell, node: receiver },
        'pyspark.SparkFiles',
        'pyspark.files.SparkFiles'
      )
    ) {
      yield {
        cell,
        node,
        message:
          "With Spark Connect, `SparkFiles` works only inside a UDF. Open the file by its path on this kernel's disk."
      };
    }
  }
  const isScala = analysis.language === 'scala';
  if (isScala || (sparkRange(analysis.options.toSpark)?.oldest ?? 4) < 4) {
    for (const { cell, node, receiver, nameNode } of analysis.calls(
      'fit',
      'transform'
    )) {
      if (
        receiver &&
        typeOf(analysis, { cell, node: receiver })?.startsWith('ml-')
      ) {
        yield {
          cell,
          node,
          shown: nameNode,
          message: `Spark Connect runs Spark's \`ml\` only from Python, and only since Spark 4. Use those, or ${CLASSIC}.`
        };
      }
    }
  }
  if (isScala && analysis.cellsWith('registerClassFinder').length === 0) {
    const message = `The Spark Connect server cannot load a function that is written in a Scala cell. Use column expressions, upload the kernel's classes with \`spark.registerClassFinder\`, or ${CLASSIC}.`;
    for (const { cell, node, receiver, name, nameNode } of analysis.members(
      ...SCALA_CLOSURES,
      'register'
    )) {
      const isClosure =
        name !== 'filter' ||
        /=>|\b_\b/.test(node.parent?.child('arguments')?.text ?? '');
      if (
        name === 'register'
          ? receiver.text.endsWith('.udf')
          : isClosure && typeOf(analysis, { cell, node: receiver }) === 'frame'
      ) {
        yield { cell, node, shown: nameNode, message };
      }
    }
    for (const call of analysis.calls('udf')) {
      yield { ...call, shown: call.nameNode, message };
    }
  }
}
