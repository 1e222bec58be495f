import type { Kernel, Language } from './document';

export interface Options {
  /** Further sparkmagic kernels: the start of the name, and its Spark language. */
  readonly oldKernels: Readonly<Record<string, Language>>;
  /** The kernel that each language moves to. */
  readonly kernels: Readonly<Record<Language, Kernel>>;
  /** Where Spark will run: empty for the kernel's own, a master, a Spark Connect URL (`sc://…`), or `connect` for the one in `SPARK_REMOTE`. */
  readonly master: string;
  /** The Spark that the code was written for; empty to infer it. */
  readonly fromSpark: string;
  readonly toSpark: string;
  /** For the start of each old path, what takes its place. */
  readonly pathMap: Readonly<Record<string, string>>;
  /** The `session_configs` of sparkmagic's `config.json`, for a notebook that sets none. */
  readonly sessionConfigs: Readonly<Record<string, unknown>>;
  /** Whether `-o` becomes `toPandas()`, a review fix, in place of the helper that keeps the old types. */
  readonly plainPandas: boolean;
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
  fromSpark: '',
  toSpark: '4.0',
  pathMap: {},
  sessionConfigs: {},
  plainPandas: false,
  datasetMode: 'auto',
  datasetRows: new Map(),
  loadExtension: false,
  scalaStyle: 'environment',
  select: [],
  ignore: []
};

/** Where Spark will run. */
export type Target = 'local' | 'cluster' | 'connect';

export function targetOf({ master }: Pick<Options, 'master'>): Target {
  if (master === 'connect' || master.startsWith('sc://')) {
    return 'connect';
  }
  return /^(local(\[.*\])?)?$/.test(master) ? 'local' : 'cluster';
}
