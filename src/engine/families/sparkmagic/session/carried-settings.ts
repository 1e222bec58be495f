/** The code that gives a session's settings to the chosen target. */
import { pythonString } from '../../../../snippets/literals';
import type { Analysis } from '../../../core/analysis';
import { append } from '../../../syntax/collections';
import { listNames } from '../../../syntax/text';
import { NOT_CARRIED, type LivySettings } from './livy-settings';
import {
  FILE_LISTS,
  handleProperty,
  type Destination
} from './spark-properties';

export interface CarriedSettings {
  /** For the builder. The values are code. */
  readonly config: Map<string, string>;
  readonly comments: string[];
  /** Python's statements above the builder, which need `os`. */
  readonly variables: string[];
  /** The statements below the builder. */
  readonly uploads: string[];
  readonly differences: string[];
}

/** The text of a value that we wrote as a literal. */
export function literalText(code: string): string | undefined {
  try {
    const value: unknown = JSON.parse(code);
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

export function destinationOf(
  { language, options }: Analysis,
  keys: Iterable<string>
): Destination {
  return {
    master: options.master,
    language: language === 'scala' ? 'scala' : 'python',
    hasJars: [...keys].some(key => /^spark\.jars(\.packages)?$/.test(key))
  };
}

export function listedIn(text: string): string[] {
  return text.split(',').flatMap(entry => entry.trim() || []);
}

export function carrySettings(
  analysis: Analysis,
  settings: LivySettings | undefined
): CarriedSettings {
  const carried: CarriedSettings = {
    config: new Map(),
    comments: [...(settings?.comments ?? [])],
    variables: [],
    uploads: [],
    differences: [...(settings?.differences ?? [])]
  };
  const to = destinationOf(analysis, settings?.config.keys() ?? []);
  const keysByAdvice = new Map<string, string[]>();
  for (const [key, whole] of settings?.config ?? []) {
    const text = literalText(whole);
    const values = text && FILE_LISTS.has(key) ? listedIn(text) : [text];
    const kept: (string | undefined)[] = [];
    for (const value of values) {
      const handling = handleProperty(key, value, to);
      const code = value === undefined ? whole : pythonString(value);
      if (handling.by === 'builder') {
        kept.push(value);
      } else if (handling.by === 'variable') {
        carried.variables.push(
          `os.environ[${pythonString(handling.name)}] = ${value === undefined ? `str(${code})` : code}`
        );
      } else if (handling.by === 'artifact') {
        const flag = handling.flag && `, ${handling.flag}=True`;
        carried.uploads.push(
          value === undefined
            ? `spark.addArtifacts(*(${code}).split(",")${flag})`
            : `spark.addArtifact(${code}${flag})`
        );
      } else {
        carried.comments.push(`${NOT_CARRIED}${key} = ${code}`);
      }
      // Code may read the variable back through the session.
      if (
        handling.by === 'variable' &&
        analysis.calls('get').some(({ node }) => node.text.includes(key))
      ) {
        kept.push(value);
      }
      if (handling.advice) {
        append(keysByAdvice, handling.advice, key);
      }
    }
    if (kept.length > 0) {
      carried.config.set(
        key,
        kept.length === values.length ? whole : pythonString(kept.join(','))
      );
    }
  }
  for (const [advice, keys] of keysByAdvice) {
    carried.differences.push(`${listNames([...new Set(keys)])}: ${advice}`);
  }
  return carried;
}
