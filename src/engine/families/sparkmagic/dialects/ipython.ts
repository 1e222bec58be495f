/** sparkmagic's magics in a plain IPython kernel, where a cell is local unless `%%spark` opens it. */
import type { Language } from '../../../syntax/code';
import {
  loadedExtensions,
  parseFlags,
  splitWords
} from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import type { Dialect, MagicKind } from './dialect';
import { SPARK_FLAGS } from './flags';

const SPARK_SUBCOMMANDS = [
  'add',
  'config',
  'info',
  'logs',
  'delete',
  'cleanup'
];

function sparkKind(magic: Magic): MagicKind {
  const { positionals, values } = parseFlags(magic, SPARK_FLAGS);
  const command = positionals[0]?.text.toLowerCase() ?? 'run';
  if (command === 'run') {
    return values.context?.text === 'sql' ? 'sql' : 'code';
  }
  if (command === 'add' || command === 'config') {
    return command === 'add' ? 'start' : 'configure';
  }
  return ['info', 'logs', 'delete', 'cleanup'].includes(command)
    ? 'admin'
    : 'unsupported';
}

/** The language of the session that `%spark add` makes. */
function sessionLanguage(magic: Magic): Language {
  const written = parseFlags(
    magic,
    SPARK_FLAGS
  ).values.language?.text.toLowerCase();
  return written === 'scala' || written === 'r' ? written : 'python';
}

function loadsSparkmagic(magic: Magic): boolean {
  return (
    magic.name === 'manage_spark' ||
    loadedExtensions(magic).some(name => name.startsWith('sparkmagic'))
  );
}

/** The session that a `%spark` line names. The empty name is the one that needs no `-s`. */
export function sessionName(magic: Magic): string {
  return parseFlags(magic, SPARK_FLAGS).values.session?.text ?? '';
}

export const ipython: Dialect = {
  name: 'ipython',
  signs: ['sparkmagic', '%manage_spark', '%spark'],
  command: 'spark',
  start: {
    difference: "The old server's URL and sign-in go.",
    language: sessionLanguage
  },
  isEvidence: magic =>
    loadsSparkmagic(magic) ||
    (magic.name === 'spark' &&
      SPARK_SUBCOMMANDS.includes(splitWords(magic)[0]?.text)),
  kindOf(magic) {
    if (magic.name === 'spark') {
      return sparkKind(magic);
    }
    return loadsSparkmagic(magic) ? 'admin' : undefined;
  },
  place(magic, languageOf) {
    if (magic.name !== 'spark') {
      return undefined;
    }
    return sparkKind(magic) === 'code'
      ? ['spark', languageOf(sessionName(magic))]
      : ['local', null];
  }
};
