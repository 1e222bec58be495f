import type { Kernel, Language, SourceDocument } from './document';
import type { Options } from './options';
import { isObject } from './record';

/** What a notebook's metadata says of its kernel. */
export interface KernelFacts {
  readonly displayName: string;
  /** Null for a language that we do not read. */
  readonly language: Language | null;
  /** `foreign` kernels have magics of their own that look like sparkmagic's. */
  readonly family: 'sparkmagic' | 'foreign' | 'plain';
  readonly python2: boolean;
}

const SPARKMAGIC_KERNELS: Readonly<Record<string, Language>> = {
  pysparkkernel: 'python',
  pyspark3kernel: 'python',
  spark_magic_pyspark: 'python',
  sparkkernel: 'scala',
  spark_magic_scala: 'scala',
  sparkrkernel: 'r'
};

const FOREIGN_KERNELS = [
  'glue_',
  'synapse_',
  'spark_python_kubernetes',
  'spark_scala_kubernetes'
];
const FOREIGN_METADATA = [
  'application/vnd.databricks.v1+notebook',
  'synapse_widget'
];

function field(section: unknown, key: string): string {
  return isObject(section) && typeof section[key] === 'string'
    ? section[key]
    : '';
}

function languageNamed(hints: readonly string[]): Language | null {
  for (const hint of hints.map(text => text.toLowerCase())) {
    if (hint.includes('python') || hint.includes('pyspark')) {
      return 'python';
    }
    if (hint.includes('scala') || hint.includes('spylon')) {
      return 'scala';
    }
    if (['r', 'ir', 'sparkr'].includes(hint)) {
      return 'r';
    }
  }
  return hints[0] || hints[1] ? null : 'python';
}

export function readKernel(
  metadata: SourceDocument['metadata'],
  options: Options
): KernelFacts {
  const name = field(metadata.kernelspec, 'name');
  const lowerName = name.toLowerCase();
  const infoName = field(metadata.language_info, 'name');
  const specLanguage = field(metadata.kernelspec, 'language');
  const displayName = field(metadata.kernelspec, 'display_name') || name;

  const known = [
    ...Object.entries(options.oldKernels),
    ...Object.entries(SPARKMAGIC_KERNELS)
  ].find(
    ([prefix]) => prefix !== '' && lowerName.startsWith(prefix.toLowerCase())
  )?.[1];
  const foreign =
    FOREIGN_KERNELS.some(prefix => lowerName.startsWith(prefix)) ||
    (!known && FOREIGN_METADATA.some(key => key in metadata));
  const old =
    known ??
    (!foreign && ['pyspark', 'pyspark3'].includes(infoName)
      ? 'python'
      : undefined);
  const language = old ?? languageNamed([specLanguage, infoName, name]);
  return {
    displayName,
    language,
    family: old ? 'sparkmagic' : foreign ? 'foreign' : 'plain',
    python2:
      !old &&
      language === 'python' &&
      (name === 'python2' ||
        (name !== 'python3' &&
          field(metadata.language_info, 'version').startsWith('2.')))
  };
}

const FILE_EXTENSIONS: Readonly<Record<string, string>> = {
  python: '.py',
  scala: '.scala',
  r: '.r'
};

/** The metadata of a notebook on this kernel. The kernel fills in the rest when it starts. */
export function kernelMetadata({
  name,
  displayName,
  language
}: Kernel): Record<string, unknown> {
  const extension = FILE_EXTENSIONS[language.toLowerCase()];
  return {
    kernelspec: { display_name: displayName, language, name },
    language_info: {
      ...(extension && { file_extension: extension }),
      name: language
    }
  };
}
