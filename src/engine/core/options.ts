import type { Kernel, Language } from './document';

export interface Options {
  /** Further sparkmagic kernels: the start of the name, and its Spark language. */
  readonly oldKernels: Readonly<Record<string, Language>>;
  /** The kernel that each language moves to. */
  readonly kernels: Readonly<Record<Language, Kernel>>;
  /** A master, or a Spark Connect URL (`sc://…`), for the session's builder. */
  readonly master: string;
  /** `auto` is batch, unless `datasetRows` shows that interactive is enough. */
  readonly datasetMode: 'auto' | 'batch' | 'interactive';
  readonly datasetRows: ReadonlyMap<string, number>;
  /** Whether a fix that writes `%dataset` also adds our `%load_ext` line. */
  readonly loadExtension: boolean;
  readonly scalaStyle: 'environment' | 'client-context';
  /** The only rules to report; all of them when empty. */
  readonly select: readonly string[];
  readonly ignore: readonly string[];
}

export const DEFAULT_OPTIONS: Options = {
  oldKernels: {},
  kernels: {
    python: { name: 'python3', displayName: 'Python 3', language: 'python' },
    scala: { name: 'scala', displayName: 'Scala', language: 'scala' },
    r: { name: 'ir', displayName: 'R', language: 'R' }
  },
  master: '',
  datasetMode: 'auto',
  datasetRows: new Map(),
  loadExtension: false,
  scalaStyle: 'environment',
  select: [],
  ignore: []
};
