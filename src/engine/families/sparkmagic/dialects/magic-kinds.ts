import type { Origin } from '../../../core/record';
import { parseFlags } from '../../../syntax/flags';
import type { Magic } from '../../../syntax/magics';
import {
  LANGUAGE_MAGICS,
  loadedExtensions,
  SPARK_FLAGS,
  synapseCommand
} from './flags';

/** What a magic is for. `code` sends its body to Spark; `admin` looks after Livy sessions. */
export type MagicKind =
  | 'local'
  | 'sql'
  | 'code'
  | 'send'
  | 'show'
  | 'configure'
  | 'start'
  | 'stop'
  | 'admin'
  | 'unsupported';

const BY_NAME = new Map<string, MagicKind>([
  ['local', 'local'],
  ['send_to_spark', 'send'],
  ['configure', 'configure'],
  ...['info', 'help', 'logs', 'cleanup', 'delete', 'manage_spark'].map(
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
    'sm_analytics'
  ].map(name => [name, 'unsupported'] as const)
]);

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

/** Undefined for a magic that a plain kernel has too, or that is someone else's. */
export function kindOf(
  magic: Magic,
  { dialect }: Origin
): MagicKind | undefined {
  const { name } = magic;
  if (name === 'spark' || name === 'synapse') {
    if (magic.arguments.trim() === '?') {
      return 'admin';
    }
    return name === 'spark' ? sparkKind(magic) : synapseKind(magic);
  }
  if (name === 'sql') {
    return dialect === 'kernel' ? 'sql' : undefined;
  }
  if (
    loadedExtensions(magic).some(module =>
      ['sparkmagic', 'azureml.synapse'].some(text => module.startsWith(text))
    )
  ) {
    return 'admin';
  }
  return name.startsWith('_do_not_call_') ? 'unsupported' : BY_NAME.get(name);
}
