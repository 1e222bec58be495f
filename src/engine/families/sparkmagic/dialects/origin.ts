import { DIALECTS } from '.';
import type { SourceDocument } from '../../../core/document';
import { readKernel, type KernelFacts } from '../../../core/kernelspec';
import type { Options } from '../../../core/options';
import {
  METADATA_KEY,
  readRecord,
  type DialectName,
  type Origin
} from '../../../core/record';
import { relatives } from '../../../core/runs';
import { holdsText } from '../../../core/triggers';
import { callsIn } from '../../../syntax/cell-index';
import type { Code, CodeCache } from '../../../syntax/code';
import { loadedExtensions } from '../../../syntax/flags';
import {
  magicFromText,
  WRAPPING_MAGICS,
  type Magic
} from '../../../syntax/magics';
import { readTemplate } from '../../../syntax/template';
import { MAGIC_CALLS, SQL_EXTENSIONS } from './flags';
import { hostDialect } from './host';
import { isSqlWithOutput, kernel as kernelDialect } from './kernel';
import {
  configuredFor,
  hasSparkFlags,
  isOtherProduct,
  lacksSession,
  showsSessionTable,
  writtenLanguage
} from './traces';

/** Extensions that define magics with sparkmagic's names. */
const FOREIGN_EXTENSIONS = ['dataflow.magics'];

type Evidence =
  | DialectName
  | 'foreign'
  | 'other-sql'
  | 'sql'
  | 'sql-output'
  | 'spark'
  | 'spark-flags'
  | 'kernel-magic'
  | 'configure'
  | 'livy-configure'
  | 'other-configure';

type Found = ReadonlySet<Evidence | undefined>;

const SIGNS = [
  ...DIALECTS.flatMap(({ signs }) => signs),
  '%%configure',
  'magic('
];

function evidenceOf(magic: Magic, body = ''): Evidence | undefined {
  const extensions = loadedExtensions(magic);
  if (extensions.some(name => FOREIGN_EXTENSIONS.includes(name))) {
    return 'foreign';
  }
  const dialect = DIALECTS.find(({ isEvidence }) => isEvidence(magic));
  if (dialect) {
    return dialect.name;
  }
  if (extensions.some(name => SQL_EXTENSIONS.includes(name))) {
    return 'other-sql';
  }
  switch (magic.name) {
    case 'sql':
      return isSqlWithOutput(magic) ? 'sql-output' : 'sql';
    case 'spark':
      return hasSparkFlags(magic) ? 'spark-flags' : 'spark';
    case 'configure': {
      const keys = configuredFor(magic, body);
      return keys ? `${keys}-configure` : 'configure';
    }
    default:
      return magic.isCell && kernelDialect.kindOf(magic)
        ? 'kernel-magic'
        : undefined;
  }
}

export function mayHaveOrigin(
  source: SourceDocument,
  { family }: KernelFacts
): boolean {
  return (
    family === 'sparkmagic' ||
    METADATA_KEY in source.metadata ||
    (source.links !== undefined && holdsText(source, ['%%'])) ||
    holdsText(source, SIGNS) ||
    (family === 'plain' && showsSessionTable(source))
  );
}

function codeOf(source: string, cache: CodeCache): Code {
  const { magics, bodyStart } = cache.head(source);
  const isCode = magics.every(({ name }) => WRAPPING_MAGICS.has(name));
  return cache.get(source, isCode ? 'python' : null, bodyStart);
}

function codesOf({ cells }: SourceDocument, cache: CodeCache): Code[] {
  return cells
    .filter(({ type }) => type === 'code')
    .map(({ source }) => codeOf(source, cache));
}

const isUnmarked = ({ bodyStart }: Code): boolean => bodyStart === 0;

function gatherEvidence({ cells }: SourceDocument, cache: CodeCache): Found {
  const found = new Set<Evidence | undefined>();
  for (const { type, source } of cells) {
    const callsMagic = source.includes('magic(');
    if (type !== 'code' || !(callsMagic || source.includes('%'))) {
      continue;
    }
    const code = codeOf(source, cache);
    for (const magic of [...cache.head(source).magics, ...code.lineMagics]) {
      found.add(evidenceOf(magic, source.slice(magic.end)));
    }
    for (const call of callsMagic ? callsIn(code, MAGIC_CALLS) : []) {
      const [name, line] = [
        call.arguments[0],
        call.keywords.get('line') ?? call.arguments[1]
      ].map(node => readTemplate(node)?.text ?? '');
      found.add(
        evidenceOf(magicFromText(`${name.replace(/^%+/, '')} ${line}`, true))
      );
    }
  }
  return found;
}

/** The origin that a notebook on a plain kernel shows only by traces. */
function tracedOrigin(
  notebook: SourceDocument,
  { language, displayName }: KernelFacts,
  found: Found,
  cache: CodeCache
): Origin | null {
  if (found.has('other-configure') || isOtherProduct(notebook)) {
    return null;
  }
  const codes = codesOf(notebook, cache);
  const isOld =
    found.has('livy-configure') ||
    found.has('spark-flags') ||
    ((found.has('configure') || showsSessionTable(notebook)) &&
      !readRecord(notebook.metadata).sides &&
      lacksSession(codes));
  if (!isOld || !language) {
    return null;
  }
  if (language !== 'python') {
    return found.has('spark-flags') ? null : { dialect: 'kernel', language };
  }
  const marksSpark = found.has('spark') || found.has('spark-flags');
  // Where unmarked cells use Spark too, `%%spark` was a kernel's way to copy a frame.
  return marksSpark && !lacksSession(codes.filter(isUnmarked))
    ? {
        dialect: 'ipython',
        language,
        kernel: displayName,
        host: found.has('livy-configure') ? 'kernel' : 'ipython'
      }
    : { dialect: 'kernel', language: writtenLanguage(codes) };
}

function ownOrigin(
  notebook: SourceDocument,
  kernel: KernelFacts,
  cache: CodeCache
): Origin | null {
  const { language, family, displayName } = kernel;
  if (notebook.file || !language || family === 'foreign') {
    return null;
  }
  const recorded = readRecord(notebook.metadata).origin;
  if (family === 'sparkmagic' && !recorded?.host) {
    return { ...recorded, dialect: 'kernel', language, kernel: displayName };
  }
  if (recorded) {
    return recorded;
  }

  const found = gatherEvidence(notebook, cache);
  if (found.has('foreign')) {
    return null;
  }
  // People copy `%%local` from a kernel's examples into IPython, where it never worked.
  const isInIPython =
    found.has('kernel') &&
    found.has('ipython') &&
    (found.has('spark') || found.has('spark-flags')) &&
    !lacksSession(codesOf(notebook, cache).filter(isUnmarked));
  const shown = isInIPython
    ? 'ipython'
    : DIALECTS.find(({ name }) => found.has(name))?.name;
  if (shown && shown !== 'kernel' && language === 'python') {
    return {
      dialect: shown,
      language,
      kernel: displayName,
      ...(kernel.python2 && { python2: true })
    };
  }
  const switched =
    found.has('kernel') || (found.has('sql-output') && !found.has('other-sql'));
  return switched
    ? { dialect: 'kernel', language }
    : tracedOrigin(notebook, kernel, found, cache);
}

/** What the notebook was written for, or null if that was none of the dialects. */
export function findOrigin(
  notebook: SourceDocument,
  kernel: KernelFacts,
  cache: CodeCache,
  options: Options
): Origin | null {
  const own = ownOrigin(notebook, kernel, cache);
  const { links, metadata } = notebook;
  const { language, family, displayName } = kernel;
  if (
    !links ||
    language !== 'python' ||
    family === 'foreign' ||
    readRecord(metadata).origin
  ) {
    return own;
  }
  const found = gatherEvidence(notebook, cache);
  if (found.has('foreign') || DIALECTS.some(({ name }) => found.has(name))) {
    return own;
  }
  const others = relatives(links).map(path => links.graph.get(path)!.source);
  const around = others.map(source => gatherEvidence(source, cache));
  const isForeign =
    around.some(evidence => evidence.has('foreign')) ||
    others.some(
      source => readKernel(source.metadata, options).family === 'foreign'
    );
  if (isForeign) {
    return family === 'sparkmagic' ? own : null;
  }

  const marksSpark = found.has('spark') || found.has('spark-flags');
  // A notebook that was migrated on its own remembers nothing, but starts Spark.
  const isHalfDone =
    marksSpark &&
    others.some(source => holdsText(source, ['getOrCreate'])) &&
    ![notebook, ...others].some(isOtherProduct);
  const host =
    hostDialect(links, source =>
      ownOrigin(source, readKernel(source.metadata, options), cache)
    ) ?? (isHalfDone ? 'ipython' : undefined);
  const isRun = links.graph.get(links.path)!.parents.length > 0;
  const hasSql = found.has('sql') || found.has('sql-output');
  const needsHost =
    marksSpark ||
    (host === 'kernel' &&
      (found.has('kernel-magic') ||
        found.has('configure') ||
        (hasSql &&
          ![found, ...around].some(evidence => evidence.has('other-sql')))));
  // `%run` hands cells to IPython as they are, so unmarked ones ran locally, where there was no session.
  const isHosted =
    own?.dialect === 'kernel'
      ? isRun && !lacksSession(codesOf(notebook, cache).filter(isUnmarked))
      : needsHost;
  return host && isHosted
    ? {
        dialect: 'ipython',
        language,
        kernel: displayName,
        host: own?.dialect === 'kernel' ? 'kernel' : host
      }
    : own;
}
