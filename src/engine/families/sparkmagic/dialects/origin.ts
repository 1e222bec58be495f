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
import type { CodeCache } from '../../../syntax/code';
import { loadedExtensions } from '../../../syntax/flags';
import {
  magicFromText,
  WRAPPING_MAGICS,
  type Magic
} from '../../../syntax/magics';
import { readTemplate } from '../../../syntax/template';
import { MAGIC_CALLS, SQL_EXTENSIONS } from './flags';
import { isSqlWithOutput } from './kernel';

/** Extensions that define magics with sparkmagic's names. */
const FOREIGN_EXTENSIONS = ['dataflow.magics'];

type Evidence = DialectName | 'foreign' | 'other-sql' | 'sql-output';

const SIGNS = [...DIALECTS.flatMap(({ signs }) => signs), 'magic('];

function evidenceOf(magic: Magic): Evidence | undefined {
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
  return isSqlWithOutput(magic) ? 'sql-output' : undefined;
}

export function mayHaveOrigin(
  source: SourceDocument,
  { family }: KernelFacts
): boolean {
  return (
    family === 'sparkmagic' ||
    METADATA_KEY in source.metadata ||
    holdsText(source, SIGNS)
  );
}

function gatherEvidence(
  { cells }: SourceDocument,
  cache: CodeCache
): Set<Evidence | undefined> {
  const found = new Set<Evidence | undefined>();
  for (const { type, source } of cells) {
    const callsMagic = source.includes('magic(');
    if (type !== 'code' || !(callsMagic || source.includes('%'))) {
      continue;
    }
    const { magics, bodyStart } = cache.head(source);
    const isCode = magics.every(({ name }) => WRAPPING_MAGICS.has(name));
    const code = cache.get(source, isCode ? 'python' : null, bodyStart);
    for (const magic of [...magics, ...code.lineMagics]) {
      found.add(evidenceOf(magic));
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
  return switched ? { dialect: 'kernel', language } : null;
}
