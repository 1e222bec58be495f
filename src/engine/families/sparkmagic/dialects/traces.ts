/**
 * What is left to go by in an old notebook that was saved on a plain kernel. Other
 * products have the same magics, so any sign of one of those outweighs a trace.
 */
import type { Language, SourceDocument } from '../../../core/document';
import { isObject } from '../../../core/record';
import { holdsText } from '../../../core/triggers';
import { namesIn } from '../../../semantic/names';
import type { Code } from '../../../syntax/code';
import { parseFlags } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import { SPARK_FLAGS } from './flags';

const LIVY_KEY =
  /["'](conf|(driver|executor)(Memory|Cores)|numExecutors|proxyUser|pyFiles|jars|archives|queue|kind|heartbeatTimeoutInSecond)["']\s*:/;
/** Fabric's and Glue's. */
const OTHER_KEY =
  /["'](defaultLakehouse|mountPoints|useStarterPool|useWorkspacePool|vCores|environment|sessionTimeoutInSeconds|parameterName|--[\w-]+)["']\s*:/;

/** Synapse Studio's, Fabric's and Databricks'. */
const OTHER_METADATA = [
  'saveOutput',
  'save_output',
  'sessionKeepAliveTimeout',
  'a365ComputeOptions',
  'spark_compute',
  'trident',
  'dependencies'
];
const OTHER_CODE = [
  'mssparkutils',
  'notebookutils',
  'dbutils',
  'awsglue',
  '%glue_version',
  '%idle_timeout',
  '%worker_type',
  '%number_of_workers',
  '%iam_role',
  '%create_session',
  '%use_session'
];

const SESSION_TABLE = /<th>YARN Application ID<\/th>\s*<th>Kind<\/th>/;
const SESSION_NAMES = ['spark', 'sc', 'sqlContext'];
const SESSION_USE = /\b(spark|sc|sqlContext)\s*[.)]/;
export const SCALA_OPENINGS = [
  'val ',
  'var ',
  'case class ',
  '//',
  'import org.'
];

export function isOtherProduct(source: SourceDocument): boolean {
  const { kernel_info: kernel, microsoft } = source.metadata;
  return (
    OTHER_METADATA.some(key => key in source.metadata) ||
    (isObject(kernel) && String(kernel.name).startsWith('synapse')) ||
    (isObject(microsoft) && 'language_group' in microsoft) ||
    holdsText(source, OTHER_CODE)
  );
}

export function hasSparkFlags(magic: Magic): boolean {
  const { values, positionals, error } = parseFlags(magic, SPARK_FLAGS);
  return !error && positionals.length === 0 && Object.keys(values).length > 0;
}

/** Whose keys the body of a `%%configure` has; undefined if they do not tell. */
export function configuredFor(
  { arguments: flags }: Magic,
  body: string
): 'livy' | 'other' | undefined {
  if (OTHER_KEY.test(body) || !/^\s*(-f|--force)?\s*(\{.*)?$/.test(flags)) {
    return 'other';
  }
  return LIVY_KEY.test(flags + body) ? 'livy' : undefined;
}

/** Whether the outputs hold the table that sparkmagic shows of a new session. Few notebooks get as far as the outputs. */
export function showsSessionTable(source: SourceDocument): boolean {
  return (
    source.cells.some(
      cell => cell.type === 'code' && SESSION_USE.test(cell.source)
    ) &&
    !holdsText(source, ['getOrCreate']) &&
    source.cells.some(cell =>
      cell.outputs?.().some(output => {
        const data = isObject(output) ? output.data : undefined;
        const html = isObject(data) ? data['text/html'] : undefined;
        return html !== undefined && SESSION_TABLE.test([html].flat().join(''));
      })
    )
  );
}

/** Whether the code reads a session that nothing in it could have defined. */
export function lacksSession(codes: readonly Code[]): boolean {
  const uses = codes.flatMap(namesIn);
  const first = uses.find(({ name }) => SESSION_NAMES.includes(name));
  const isSetLater = uses.some(
    ({ name, kind }) => kind === 'write' && name === first?.name
  );
  const mayBeImported =
    uses.some(
      ({ kind, name }) => kind === 'star' && !name.startsWith('pyspark')
    ) || codes.some(code => code.lineMagics.some(({ name }) => name === 'run'));
  return (
    first?.kind === 'read' && !(first.deferred && isSetLater) && !mayBeImported
  );
}

/** The kernel that it was saved on says nothing of the language that it was written in. */
export function writtenLanguage(codes: readonly Code[]): Language {
  const isScala = ({ source, tree }: Code): boolean =>
    SCALA_OPENINGS.some(text => `\n${source}`.includes(`\n${text}`)) &&
    tree?.hasError === true;
  return codes.some(code => code.bodyStart === 0 && isScala(code))
    ? 'scala'
    : 'python';
}
