import type { Language, SourceDocument } from './document';

export const METADATA_KEY = 'spark_migrate';

/** `kernel` is one of sparkmagic's own; the others are magics in IPython. */
export type DialectName = 'kernel' | 'ipython' | 'synapse';

/** The Spark that a notebook shows it was written for. */
export interface SparkEvidence {
  readonly version: string;
  readonly evidence: string;
}

/** What a notebook was written for. */
export interface Origin {
  readonly dialect: DialectName;
  /** The language of its Spark code. */
  readonly language: Language;
  /** The old kernel's display name, where known. */
  readonly kernel?: string;
  readonly python2?: boolean;
  /** Set where it has its magics from another notebook, through `%run`: that notebook's dialect. */
  readonly host?: DialectName;
  readonly spark?: SparkEvidence;
}

/** What the notebooks that run this one, or that it runs, need to know once it is migrated. */
export interface FormerSides {
  readonly dialect: DialectName;
  /** The names that they have too, by the one side that used them here. */
  readonly local: readonly string[];
  readonly spark: readonly string[];
}

/** What we keep in a notebook's metadata, under `METADATA_KEY`. */
export interface MigrationRecord {
  /** Kept because fixes remove the evidence for it. */
  readonly origin?: Origin;
  /** Set once local and Spark code can share one namespace. */
  readonly merged?: boolean;
  /** Set once the first session has its settings, so that sparkmagic's defaults are not added above it. */
  readonly configured?: boolean;
  readonly sides?: FormerSides;
  /** The keys of ignored findings. */
  readonly ignored?: readonly string[];
  /** False after "Never for this notebook". */
  readonly prompt?: boolean;
}

const FORMAT_VERSION = 1;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isOrigin(value: unknown): value is Origin {
  return (
    isObject(value) &&
    ['kernel', 'ipython', 'synapse'].includes(value.dialect as string) &&
    ['python', 'scala', 'r'].includes(value.language as string)
  );
}

function isSides(value: unknown): value is FormerSides {
  return (
    isObject(value) && Array.isArray(value.local) && Array.isArray(value.spark)
  );
}

export function readRecord(
  metadata: SourceDocument['metadata']
): MigrationRecord {
  const stored = metadata[METADATA_KEY];
  if (!isObject(stored)) {
    return {};
  }
  return {
    origin: isOrigin(stored.origin) ? stored.origin : undefined,
    merged: stored.merged === true,
    configured: stored.configured === true,
    sides: isSides(stored.sides) ? stored.sides : undefined,
    ignored: Array.isArray(stored.ignored)
      ? stored.ignored.filter(key => typeof key === 'string')
      : [],
    prompt: stored.prompt !== false
  };
}

/**
 * The value to store after `update`, or undefined when nothing is left to keep.
 * A field updated to undefined goes; fields of later releases stay.
 */
export function updateRecord(
  stored: unknown,
  update: MigrationRecord
): object | undefined {
  const fields = Object.entries({
    version: FORMAT_VERSION,
    ...(isObject(stored) ? stored : {}),
    ...update
  }).filter(([, value]) => value !== undefined);
  return fields.length > 1 ? Object.fromEntries(fields) : undefined;
}
