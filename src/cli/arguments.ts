import fs from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';

import {
  DEFAULT_OPTIONS,
  isSparkTarget,
  maskSecrets,
  readSessionConfigs,
  RULES,
  sparkRange,
  type Kernel,
  type Language,
  type Options,
  type Rule
} from '../engine';
import { UsageError } from './errors';
import type { Job } from './result';
import {
  readVerifyCall,
  refuseVerifyFlags,
  VERIFY_FLAGS,
  type VerifyCall
} from './verify/arguments';

const COMMANDS = [
  'check',
  'fix',
  'needs',
  'verify',
  'rules',
  'explain'
] as const;
const FORMATS = ['text', 'json', 'sarif'] as const;
const LANGUAGES = ['python', 'scala', 'r'] as const;

export type Format = (typeof FORMATS)[number];

export type Call =
  | { readonly command: 'help' | 'version' | 'rules' }
  | { readonly command: 'explain'; readonly rule: Rule }
  | ({ readonly command: 'verify' } & VerifyCall)
  | {
      readonly command: 'scan';
      readonly paths: readonly string[];
      readonly format: Format;
      readonly job: Job;
    };

export const FLAGS = {
  review: { type: 'boolean' },
  diff: { type: 'boolean' },
  format: { type: 'string' },
  select: { type: 'string', multiple: true },
  ignore: { type: 'string', multiple: true },
  'python-kernel': { type: 'string' },
  'scala-kernel': { type: 'string' },
  'r-kernel': { type: 'string' },
  'old-kernel': { type: 'string', multiple: true },
  master: { type: 'string' },
  'from-spark': { type: 'string' },
  'to-spark': { type: 'string' },
  'map-path': { type: 'string', multiple: true },
  'sparkmagic-config': { type: 'string' },
  'plain-pandas': { type: 'boolean' },
  'dataset-mode': { type: 'string' },
  'load-ext': { type: 'boolean' },
  'scala-style': { type: 'string' },
  ...VERIFY_FLAGS,
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' }
} as const satisfies ParseArgsConfig['options'];

type Flags = ReturnType<typeof splitArguments>['values'];

/** Throws `UsageError`. */
export function readArguments(args: string[]): Call {
  const { values, positionals } = splitArguments(args);
  const [name, ...rest] = positionals;
  if (values.help || name === 'help') {
    return { command: 'help' };
  }
  if (values.version) {
    return { command: 'version' };
  }
  const command = oneOf('The command', name, COMMANDS);
  if (command === 'rules' || command === 'explain') {
    const wanted = command === 'explain' ? 1 : 0;
    if (rest.length !== wanted || Object.keys(values).length > 0) {
      throw new UsageError(
        `${command} takes ${wanted ? 'the id of one rule' : 'no arguments'}, and no options.`
      );
    }
    return command === 'rules'
      ? { command }
      : { command, rule: ruleNamed(rest[0]) };
  }
  if (command === 'verify') {
    return { command, ...readVerifyCall(rest, values) };
  }
  refuseVerifyFlags(values);
  if (rest.length === 0) {
    throw new UsageError(
      `Name a file or a folder, as in "spark-migrate ${command} .".`
    );
  }
  const format = oneOf('--format', values.format ?? 'text', FORMATS);
  if (command !== 'fix' && (values.review || values.diff)) {
    throw new UsageError('--review and --diff belong to the fix command.');
  }
  if (values.diff && format === 'sarif') {
    throw new UsageError('--diff cannot be combined with --format sarif.');
  }
  if (command === 'needs' && format === 'sarif') {
    throw new UsageError('The --format of needs must be text or json.');
  }
  const fix =
    command === 'fix'
      ? { review: values.review === true, write: !values.diff }
      : undefined;
  const job = {
    options: readOptions(values),
    fix,
    listNeeds: command === 'needs',
    countNeeds: fix && format === 'text',
    locateInFile: format === 'sarif'
  };
  return { command: 'scan', paths: rest, format, job };
}

function splitArguments(
  args: string[]
): ReturnType<
  typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>
> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (cause) {
    const [sentence] = (cause as Error).message.split(/\.(?:\s|$)/);
    throw new UsageError(`${sentence}.`, { cause });
  }
}

function oneOf<const T extends string>(
  what: string,
  value: string | undefined,
  choices: readonly T[]
): T {
  const choice = choices.find(candidate => candidate === value);
  if (choice === undefined) {
    const list = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
    throw new UsageError(
      `${what} must be ${list}${value === undefined ? '' : `, not "${value}"`}.`
    );
  }
  return choice;
}

function ruleNamed(id: string): Rule {
  const rule = RULES.find(candidate => candidate.id === id);
  if (!rule) {
    throw new UsageError(
      `There is no rule "${id}". "spark-migrate rules" lists them.`
    );
  }
  return rule;
}

function ruleIds(lists: readonly string[] = []): string[] {
  return lists
    .flatMap(list => list.split(','))
    .map(id => ruleNamed(id.trim()).id);
}

function readOptions(flags: Flags): Partial<Options> {
  return {
    select: ruleIds(flags.select),
    ignore: ruleIds(flags.ignore),
    kernels: {
      python: targetKernel('python', flags),
      scala: targetKernel('scala', flags),
      r: targetKernel('r', flags)
    },
    oldKernels: Object.fromEntries((flags['old-kernel'] ?? []).map(oldKernel)),
    master: flags.master ?? DEFAULT_OPTIONS.master,
    ...sparkVersions(flags),
    pathMap: readPathMap(flags['map-path']),
    sessionConfigs: sessionConfigsIn(flags['sparkmagic-config']),
    plainPandas: flags['plain-pandas'] === true,
    datasetMode: oneOf('--dataset-mode', flags['dataset-mode'] ?? 'batch', [
      'batch',
      'interactive'
    ]),
    loadExtension: flags['load-ext'] === true,
    scalaStyle: oneOf(
      '--scala-style',
      flags['scala-style'] ?? DEFAULT_OPTIONS.scalaStyle,
      ['environment', 'client-context']
    )
  };
}

function sparkVersions({
  'from-spark': fromSpark,
  'to-spark': toSpark = DEFAULT_OPTIONS.toSpark
}: Flags): Partial<Options> {
  if (!isSparkTarget(toSpark)) {
    throw new UsageError(`--to-spark must be 3.5 or 4.x, not "${toSpark}".`);
  }
  if (fromSpark === undefined) {
    return { toSpark };
  }
  const old = sparkRange(fromSpark);
  if (!old) {
    throw new UsageError(
      `--from-spark must be a version of Spark, such as 2.4 or 3, not "${fromSpark}".`
    );
  }
  if (old.oldest > sparkRange(toSpark)!.newest) {
    throw new UsageError(
      `--from-spark ${fromSpark} is newer than --to-spark ${toSpark}.`
    );
  }
  return { fromSpark, toSpark };
}

function readPathMap(pairs: readonly string[] = []): Options['pathMap'] {
  const entries = pairs.map(pair => {
    // A partition's folder has a `=` too, so the one before the new path's start wins.
    const at =
      Math.max(pair.search(/=(?:[a-z][a-z\d]*:|\.{0,2})[/\\]/i), 0) ||
      pair.indexOf('=');
    const [from, to] = [pair.slice(0, at), pair.slice(at + 1)];
    if (at <= 0 || to === '') {
      throw new UsageError(
        `--map-path takes OLD=NEW, as in s3://sales=/data/sales, not "${maskSecrets(pair)}".`
      );
    }
    return [from, to];
  });
  for (const [from, to] of entries) {
    const other = entries.find(([old, now]) =>
      old === from ? now !== to : old === to
    );
    if (other) {
      throw new UsageError(
        `--map-path names "${maskSecrets(other[0])}" twice. Give each old path its last place.`
      );
    }
  }
  return Object.fromEntries(entries);
}

function sessionConfigsIn(path: string | undefined): Options['sessionConfigs'] {
  try {
    return path === undefined
      ? {}
      : readSessionConfigs(fs.readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new UsageError(
      `--sparkmagic-config cannot use "${path}". ${(cause as Error).message}`,
      { cause }
    );
  }
}

function targetKernel(language: Language, flags: Flags): Kernel {
  const usual = DEFAULT_OPTIONS.kernels[language];
  const name = flags[`${language}-kernel`] ?? usual.name;
  // Jupyter allows no other names, so anything else is probably a display name.
  if (!/^[\w.-]+$/.test(name)) {
    throw new UsageError(
      `--${language}-kernel must be a name that "jupyter kernelspec list" prints, not "${name}".`
    );
  }
  return name === usual.name ? usual : { ...usual, name, displayName: name };
}

function oldKernel(value: string): [string, Language] {
  const [name, language = 'python'] = value.split('=');
  if (name === '') {
    throw new UsageError("--old-kernel needs the start of a kernel's name.");
  }
  return [name, oneOf('The language of --old-kernel', language, LANGUAGES)];
}
