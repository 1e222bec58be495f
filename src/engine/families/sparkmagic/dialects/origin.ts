import { DIALECTS } from '.';
import type { SourceDocument } from '../../../core/document';
import type { KernelFacts } from '../../../core/kernelspec';
import {
  METADATA_KEY,
  readRecord,
  type DialectName,
  type Origin
} from '../../../core/record';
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
import { isSqlWithOutput } from './kernel';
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
      return undefined;
  }
}

export function mayHaveOrigin(
  source: SourceDocument,
  { family }: KernelFacts
): boolean {
  return (
    family === 'sparkmagic' ||
    METADATA_KEY in source.metadata ||
    holdsText(source, SIGNS) ||
    (family === 'plain' && showsSessionTable(source))
  );
}

function codeOf(source: string, cache: CodeCache): Code {
  const { magics, bodyStart } = cache.head(source);
  const isCode = magics.every(({ name }) => WRAPPING_MAGICS.has(name));
  return cache.get(source, isCode ? 'python' : null, bodyStart);
}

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
  const codes = notebook.cells
    .filter(({ type }) => type === 'code')
    .map(({ source }) => codeOf(source, cache));
  const isOld =
    found.has('livy-configure') ||
    found.has('spark-flags') ||
    ((found.has('configure') || showsSessionTable(notebook)) &&
      lacksSession(codes));
  if (!isOld || !language) {
    return null;
  }
  if (language !== 'python') {
    return found.has('spark-flags') ? null : { dialect: 'kernel', language };
  }
  const marksSpark = found.has('spark') || found.has('spark-flags');
  // Where unmarked cells use Spark too, `%%spark` was a kernel's way to copy a frame.
  return marksSpark && !lacksSession(codes.filter(code => code.bodyStart === 0))
    ? {
        dialect: 'ipython',
        language,
        kernel: displayName,
        host: found.has('livy-configure') ? 'kernel' : 'ipython'
      }
    : { dialect: 'kernel', language: writtenLanguage(codes) };
}

/** What the notebook was written for, or null if that was none of the dialects. */
export function findOrigin(
  notebook: SourceDocument,
  kernel: KernelFacts,
  cache: CodeCache
): Origin | null {
  const { language, family, displayName } = kernel;
  if (notebook.file || !language || family === 'foreign') {
    return null;
  }
  const recorded = readRecord(notebook.metadata).origin;
  if (family === 'sparkmagic') {
    return { ...recorded, dialect: 'kernel', language, kernel: displayName };
  }
  if (recorded) {
    return recorded;
  }

  const found = gatherEvidence(notebook, cache);
  if (found.has('foreign')) {
    return null;
  }
  const shown = DIALECTS.find(({ name }) => found.has(name))?.name;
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
