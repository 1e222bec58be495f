/** The modules and jars that the old cluster had installed. */
import type { Analysis } from '../../../core/analysis';
import type { Place } from '../../../core/cell';
import type { NeedReport } from '../../../core/need';
import { targetOf, type Target } from '../../../core/options';
import type { Language } from '../../../syntax/code';
import { wordSet } from '../../../syntax/collections';
import { importPath } from '../../../syntax/imports';
import type { SyntaxNode } from '../../../syntax/tree';
import { references } from './io-calls';
import { STANDARD_LIBRARY } from './standard-library';

/** What comes with PySpark or a kernel, and the libraries that every notebook's own machine has. */
const AT_HAND = wordSet(
  'pyspark py4j cloudpickle IPython sparkmagic jupyterlab_spark_migrate numpy pandas pyarrow matplotlib mpl_toolkits pylab'
);

/** The packages of Spark's own jars. */
const IN_SPARK =
  /^(java|javax|scala|breeze|org\.(json4s|joda|slf4j|apache\.(spark(?!\.streaming\.(kafka|twitter|flume|kinesis))|hadoop|log4j|logging|commons|parquet|avro|hive))|com\.(fasterxml|google\.(gson|common))|com\.adobe\.platform\.dataset)(\.|$)/;

const BUILT_IN_FORMATS =
  /^(parquet|csv|json|orc|text|xml|jdbc|hive|libsvm|image|binaryfile|console|memory|rate|socket|noop|com\.databricks\.spark\.(csv|avro|xml)|org\.apache\.spark\.sql\.(?!kafka|avro|delta).*|com\.adobe\.platform\.dataset)$/;

const PACKAGES: Readonly<Record<string, string>> = {
  avro: 'org.apache.spark:spark-avro',
  kafka: 'org.apache.spark:spark-sql-kafka-0-10',
  delta: 'io.delta:delta-spark'
};

const INSTALL: Readonly<Record<Target, string>> = {
  local: "Install it in this kernel's environment.",
  cluster:
    "Install it in this kernel's environment, and on the cluster's workers if a UDF or an RDD function uses it.",
  connect:
    "Install it in this kernel's environment, and on the Spark Connect server if a UDF uses it."
};

/** A table format has a short name and a package, but one jar. */
function libraryOf(name: string): string {
  return name.replace(/^(io|org\.apache)\.(?=(delta|hudi|iceberg)$)/, '');
}

function modulesOf(statement: SyntaxNode): SyntaxNode[] {
  const from = statement.child('module_name');
  return from
    ? [from]
    : statement.parts.map(part => part.child('name') ?? part);
}

function importsOnSpark(analysis: Analysis, language: Language): Place[] {
  return analysis
    .cellsWith('import')
    .filter(cell => cell.language === language && analysis.ranOnSpark(cell))
    .flatMap(cell => cell.imports.map(node => ({ cell, node })));
}

export function* moduleNeeds(analysis: Analysis): Iterable<NeedReport> {
  const message = `The notebook imports this module. ${INSTALL[targetOf(analysis.options)]}`;
  for (const { cell, node } of importsOnSpark(analysis, 'python')) {
    for (const range of modulesOf(node)) {
      const [value] = range.text.split('.');
      if (value !== '' && !STANDARD_LIBRARY.has(value) && !AT_HAND.has(value)) {
        yield { kind: 'module', value, message, cell, range };
      }
    }
  }
}

export function* jarNeeds(analysis: Analysis): Iterable<NeedReport> {
  const where =
    targetOf(analysis.options) === 'connect'
      ? 'The Spark Connect server must be started with it.'
      : analysis.language === 'scala'
        ? 'Name it in `--packages` when the kernel starts.'
        : 'Name it in `spark.jars.packages`, unless your Spark has it.';
  for (const { kind, name, cell, range } of references(analysis)) {
    if (
      kind === 'format' &&
      !name.includes('{') &&
      !BUILT_IN_FORMATS.test(name)
    ) {
      const jar = Object.hasOwn(PACKAGES, name)
        ? `the package \`${PACKAGES[name]}\``
        : 'a jar';
      yield {
        kind: 'jar',
        value: libraryOf(name),
        message: `This format needs ${jar}, which does not come with Spark. ${where}`,
        cell,
        range
      };
    }
  }
  for (const { cell, node } of importsOnSpark(analysis, 'scala')) {
    const path = importPath(node);
    if (/^(org|com|io|net|ml|ai|edu)\./.test(path) && !IN_SPARK.test(path)) {
      const value = path
        .split('.')
        .slice(
          0,
          /^org\.apache\.spark/.test(path) ? 5 : path.startsWith('io.') ? 2 : 3
        )
        .join('.');
      yield {
        kind: 'jar',
        value: libraryOf(value),
        message: `This package needs a jar that does not come with Spark. ${where}`,
        cell,
        range: node
      };
    }
  }
}
