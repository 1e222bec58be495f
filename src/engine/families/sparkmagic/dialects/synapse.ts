/** Azure ML's `%synapse`, which sent the cells that it opened to a Synapse pool. */
import { loadedExtensions, parseFlags, type Flag } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import type { Dialect, MagicKind } from './dialect';

const SYNAPSE_FLAGS = {
  'compute-target': { short: 'c' },
  'subscription-id': { short: 's' },
  'resource-group': { short: 'r' },
  'workspace-name': { short: 'w' },
  'config-file': { short: 'f' },
  environment: { short: 'e' },
  'environment-version': {},
  'driver-memory': {},
  'driver-cores': {},
  'executor-memory': {},
  'executor-cores': {},
  'num-executors': { short: 'n' },
  'session-timeout': { short: 't' },
  'start-timeout': {}
} as const satisfies Record<string, Flag>;

const SIZING_FLAGS = [
  ['driver-memory', 'spark.driver.memory'],
  ['driver-cores', 'spark.driver.cores'],
  ['executor-memory', 'spark.executor.memory'],
  ['executor-cores', 'spark.executor.cores'],
  ['num-executors', 'spark.executor.instances']
] as const;

function synapseCommand(magic: Magic): string {
  return (
    parseFlags(magic, SYNAPSE_FLAGS).positionals[0]?.text.toLowerCase() ??
    'pyspark'
  );
}

function synapseKind(magic: Magic): MagicKind {
  const command = synapseCommand(magic);
  if (command === 'start' || command === 'stop') {
    return command;
  }
  if (['pyspark', 'spark', 'scala'].includes(command)) {
    return 'code';
  }
  return ['meta', 'list', 'client', 'telemetry', 'help', '?'].includes(command)
    ? 'admin'
    : 'unsupported';
}

function sizing(magic: Magic): [string, string][] {
  const { values } = parseFlags(magic, SYNAPSE_FLAGS);
  return SIZING_FLAGS.flatMap(([flag, property]) =>
    values[flag] ? [[property, values[flag].text]] : []
  );
}

export const synapse: Dialect = {
  name: 'synapse',
  signs: ['synapse'],
  command: 'synapse',
  hasOwnConfig: true,
  start: {
    difference:
      'The Synapse pool and workspace are no longer named: run the notebook where Spark is, such as on serverless Spark compute.',
    language: () => undefined,
    properties: sizing
  },
  isEvidence: ({ name }) => name === 'synapse',
  kindOf(magic) {
    if (magic.name === 'synapse') {
      return synapseKind(magic);
    }
    return loadedExtensions(magic).some(name =>
      name.startsWith('azureml.synapse')
    )
      ? 'admin'
      : undefined;
  },
  place(magic) {
    if (magic.name !== 'synapse') {
      return undefined;
    }
    return synapseKind(magic) === 'code'
      ? ['spark', synapseCommand(magic) === 'pyspark' ? 'python' : 'scala']
      : ['local', null];
  }
};
