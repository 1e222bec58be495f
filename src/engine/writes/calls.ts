// The calls that write, by name: a receiver's type is often unknown, and a miss costs more than a false alarm.
import type { Analysis } from '../core/analysis';
import type { Place } from '../core/cell';
import { qualifiedName } from '../semantic/qualified-names';
import { asCall, asMember, type Call } from '../syntax/calls';
import { stringValue } from '../syntax/literals';
import { queryMayWrite } from './sql';

function names(...patterns: string[]): RegExp {
  return new RegExp(`^(${patterns.join('|')})$`);
}

const WRITERS = names(
  // Spark, and libraries that save a model, a figure or an array.
  'write(Stream|To|lines|rows?|_\\w+)?|save(?!d)\\w*|insertInto|dump|tofile|imsave|imwrite|export\\w*',
  'create(External)?Table|recoverPartitions|(localC|c)heckpoint|vacuum|restoreTo\\w+|execute[A-Z]\\w*|commit',
  // Files, through Python, Java and Hadoop.
  'mkdirs?|makedirs|rm|rmdir|rmtree|unlink|touch|chmod|chown|symlink(_to)?|mv|cp|extractall|urlretrieve',
  '(copy|move)(From|To)LocalFile|create(New)?File|createDirector(y|ies)|renameTo|delete\\w*',
  '(File|Print|Excel)Writer|FileOutputStream|ProcessBuilder|HDFStore',
  // Cloud clients.
  'put(_\\w+|Object)|upload\\w*|download\\w*|copy_object|create_(bucket|table|database|\\w*(job|endpoint|crawler))|start_\\w+|post|publish|send\\w*|deploy',
  // Code that cannot be read here.
  'exec|execfile|system|getoutput|run_(line|cell)_magic|run_cell|install_pypi_package'
);

/** Their names alone are too common: `remove`, `copy`, `run`. */
const WRITING_PATH =
  /^(os\.(remove\w*|renames?|replace|link|truncate|popen|spawn\w+|exec\w+)|shutil\.(copy\w*|move|\w+_archive)|subprocess\.[a-zP]\w*|requests\.(patch|request)|java\.nio\.file\.Files\.(copy|move|newBufferedWriter|newOutputStream))$/;

/** Spark's functions such as `to_json` only make a column. */
const PURE_PATH =
  /^(pyspark|org\.apache\.spark)\.sql\.functions\.|^numpy\.delete$/;

/** pandas returns the text unless it is given a place to put it. */
const EXPORTS = names(
  'to_(csv|json|html|latex|markdown|xml|parquet|orc|excel|pickle|feather|hdf|stata|sql|gbq|file|netcdf|table|delta)'
);
const DESTINATIONS = /path|buf|writer|name|table/;

const QUERIES = names('sql|execute(many|script)?|read_sql(_query)?');
const OPENERS = names('open|ZipFile|GzipFile|File');
const CONSOLE = /\b(stdout|stderr|tqdm)$/;

function opensToWrite({ arguments: given, keywords }: Call): boolean {
  // `Path.open` takes the mode first, and all others second.
  const mode = keywords.get('mode') ?? given[1];
  return mode
    ? !/^r[btU]?(:\w*)?$/.test(stringValue(mode) ?? '')
    : /^([wax][bt]?\+?|rb?\+b?)$/.test(stringValue(given[0]) ?? '');
}

/** Whether the identifier names something that writes, where it stands. */
export function isWriter(analysis: Analysis, { cell, node }: Place): boolean {
  const name = node.text;
  const parent = asMember(node.parent);
  const member = parent?.nameNode === node ? parent : undefined;
  const callee = member?.node ?? node;
  const call = callee.field === 'function' ? asCall(callee.parent) : undefined;
  // Scala's infix calls and `new`, and code that did not parse.
  const mayBeCalled =
    node.field === 'operator' ||
    node.type === 'type_identifier' ||
    node.parent?.type === 'ERROR' ||
    (node.parent?.type === 'postfix_expression' &&
      node.start > node.parent.start);
  if (!member && !call && !mayBeCalled) {
    return false;
  }
  const path = qualifiedName(analysis, { cell, node: callee }) ?? '';
  if (PURE_PATH.test(path) || CONSOLE.test(member?.receiver.text ?? '')) {
    return false;
  }
  if (WRITERS.test(name) || WRITING_PATH.test(path)) {
    return true;
  }
  if (QUERIES.test(name)) {
    const [query] = call ? [...call.arguments, ...call.keywords.values()] : [];
    // Delta's `merge(…).execute()` has no query, and `pyspark.sql` is no call.
    return query
      ? queryMayWrite(analysis, { cell, node: query })
      : call !== undefined || mayBeCalled;
  }
  if (EXPORTS.test(name) && member && call) {
    const keywords = [...call.keywords.keys()];
    return (
      call.arguments.length > 0 || keywords.some(k => DESTINATIONS.test(k))
    );
  }
  if (OPENERS.test(name) && call) {
    return cell.language === 'python' && opensToWrite(call);
  }
  if (name === 'put') {
    // With a key and a value, Scala fills a Java map.
    return cell.language === 'python' || call?.arguments.length !== 2;
  }
  if (name === 'update') {
    return member !== undefined && analysis.cellsWith('DeltaTable').length > 0;
  }
  // Hadoop's file system has these, and so has pandas, with keywords.
  if (name === 'rename' || name === 'create') {
    return /\b(fs|hdfs|FileSystem|Path)\b/.test(callee.parent?.text ?? '');
  }
  // Scala runs a shell command with `"…".!`.
  return /^!!?$/.test(name) && analysis.cellsWith('process').length > 0;
}
