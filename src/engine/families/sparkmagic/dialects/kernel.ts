/** sparkmagic's own kernels, in which a cell runs on Spark unless it opens with a magic. */
import type { Language } from '../../../syntax/code';
import { parseFlags } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import type { Dialect, MagicKind } from './dialect';
import { SPARK_FLAGS } from './flags';

/** EMR's magics, which name their body's language. */
const LANGUAGE_MAGICS: ReadonlyMap<string, Language> = new Map([
  ['pyspark', 'python'],
  ['scalaspark', 'scala'],
  ['rspark', 'r']
]);

const BY_NAME = new Map<string, MagicKind>([
  ['local', 'local'],
  ['sql', 'sql'],
  ['send_to_spark', 'send'],
  ['configure', 'configure'],
  ...['info', 'help', 'logs', 'cleanup', 'delete'].map(
    name => [name, 'admin'] as const
  ),
  ...['pretty', 'display', 'matplot', 'table', 'json'].map(
    name => [name, 'show'] as const
  ),
  ...[...LANGUAGE_MAGICS.keys()].map(name => [name, 'code'] as const),
  ...[
    'mount_workspace_dir',
    'umount_workspace_dir',
    'generate_s3_download_url',
    'execute_notebook',
    'config_spark'
  ].map(name => [name, 'unsupported'] as const)
]);

/** Cells that open with these are Spark's: they are handed on, or we wrote them. */
const SPARK_OPENINGS = [
  '%matplot ',
  '%table ',
  '%json ',
  '%dataset ',
  '%load_ext jupyterlab_spark_migrate'
];

export function opensOnSpark(source: string): boolean {
  return (
    source[0] !== '%' || SPARK_OPENINGS.some(text => source.startsWith(text))
  );
}

/** Other extensions have a `%%sql` too, but none with this flag. */
export function isSqlWithOutput(magic: Magic): boolean {
  if (magic.name !== 'sql' || !magic.isCell) {
    return false;
  }
  const { values, positionals, error } = parseFlags(magic, SPARK_FLAGS);
  return values.output !== undefined && !error && positionals.length === 0;
}

export const kernel: Dialect = {
  name: 'kernel',
  signs: ['%local', '%send_to_spark', '%sql'],
  isEvidence: ({ name }) => name === 'local' || name === 'send_to_spark',
  kindOf({ name, isCell }) {
    // The first releases spelled it so. IPython's own `%config` takes no body.
    if (name === 'config' && isCell) {
      return 'configure';
    }
    return name.startsWith('_do_not_call_') ? 'unsupported' : BY_NAME.get(name);
  },
  place({ name }, sessionLanguage) {
    const language = ['pretty', 'display'].includes(name)
      ? sessionLanguage('')
      : LANGUAGE_MAGICS.get(name);
    return language && ['spark', language];
  }
};
