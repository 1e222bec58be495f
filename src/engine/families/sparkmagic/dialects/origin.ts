import type { SourceDocument } from '../../../core/document';
import type { KernelFacts } from '../../../core/kernelspec';
import {
  readRecord,
  type DialectName,
  type Origin
} from '../../../core/record';
import { findCalls } from '../../../syntax/calls';
import type { CodeCache } from '../../../syntax/code';
import { parseFlags, splitWords } from '../../../syntax/flags';
import {
  magicFromText,
  WRAPPING_MAGICS,
  type Magic
} from '../../../syntax/magics';
import { readTemplate } from '../../../syntax/template';
import {
  loadedExtensions,
  MAGIC_CALLS,
  SPARK_FLAGS,
  SPARK_SUBCOMMANDS,
  SQL_EXTENSIONS
} from './flags';

/** Extensions that define magics with sparkmagic's names. */
const FOREIGN_EXTENSIONS = ['dataflow.magics'];

type Evidence = DialectName | 'foreign' | 'other-sql' | 'sql-output';

function evidenceOf(magic: Magic): Evidence | undefined {
  const extensions = loadedExtensions(magic);
  if (extensions.some(name => FOREIGN_EXTENSIONS.includes(name))) {
    return 'foreign';
  }
  if (extensions.some(name => name.startsWith('sparkmagic'))) {
    return 'ipython';
  }
  if (extensions.some(name => SQL_EXTENSIONS.includes(name))) {
    return 'other-sql';
  }
  switch (magic.name) {
    case 'synapse':
      return 'synapse';
    case 'manage_spark':
      return 'ipython';
    case 'spark':
      if (SPARK_SUBCOMMANDS.includes(splitWords(magic)[0]?.text)) {
        return 'ipython';
      }
      return undefined;
    case 'local':
    case 'send_to_spark':
      return 'kernel';
    case 'sql': {
      const { values, positionals, error } = parseFlags(magic, SPARK_FLAGS);
      return magic.isCell && values.output && !error && positionals.length === 0
        ? 'sql-output'
        : undefined;
    }
  }
  return undefined;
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
    const root = callsMagic ? code.tree?.root : undefined;
    for (const call of root ? findCalls(root, MAGIC_CALLS) : []) {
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

/** What the notebook was written for, or null if that was neither sparkmagic nor `%synapse`. */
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
  const inIPython = (['synapse', 'ipython'] as const).find(dialect =>
    found.has(dialect)
  );
  if (inIPython && language === 'python' && !found.has('kernel')) {
    return {
      dialect: inIPython,
      language,
      kernel: displayName,
      ...(kernel.python2 && { python2: true })
    };
  }
  const switched =
    found.has('kernel') || (found.has('sql-output') && !found.has('other-sql'));
  return switched ? { dialect: 'kernel', language } : null;
}
