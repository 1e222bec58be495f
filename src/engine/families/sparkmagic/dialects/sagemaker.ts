/** SageMaker Studio's extension, which loads sparkmagic and adds a session on EMR. */
import {
  loadedExtensions,
  parseFlags,
  splitWords
} from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import type { Dialect, MagicKind } from './dialect';

const EXTENSION = 'sagemaker_studio_analytics_extension';
const FLAGS = { language: {} };

function kindOf(magic: Magic): MagicKind | undefined {
  if (magic.name === 'sm_analytics') {
    return splitWords(magic).some(({ text }) => /^connect$/i.test(text))
      ? 'start'
      : 'admin';
  }
  return loadedExtensions(magic).some(name => name.startsWith(EXTENSION))
    ? 'admin'
    : undefined;
}

export const sagemaker: Dialect = {
  name: 'ipython',
  signs: ['sm_analytics', EXTENSION],
  command: 'sm_analytics',
  start: {
    difference:
      "The EMR cluster and its sign-in go, and with them the cluster's tables and files.",
    language(magic) {
      const name = parseFlags(magic, FLAGS).values.language?.text.toLowerCase();
      return name === 'scala' || name === 'python' ? name : undefined;
    }
  },
  isEvidence: magic => kindOf(magic) !== undefined,
  kindOf,
  place: () => undefined
};
