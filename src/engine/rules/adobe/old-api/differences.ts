import type { Setting } from './settings';
import { oldMemberFor, SANDBOX_NAME } from './names';
import type { DatasetAction } from '../../../../snippets/connector';

/** What changes for a setting that the new form lacks. `kept` tells whether the fix leaves its call in place. */
export function differenceFor(
  { name, equivalent, key, link }: Setting,
  action: DatasetAction,
  kept: boolean
): string {
  const old = oldMemberFor(name);
  if (old === 'batchId') {
    return action === 'read'
      ? '`batchId` has no equivalent: the fix reads the whole dataset, where this read one batch.'
      : '`batchId` has no equivalent: the fix writes a new batch.';
  }
  if (old === 'sandboxId' || equivalent === SANDBOX_NAME) {
    return `\`${name}\` has no equivalent here: the fix leaves it out, so check that the right sandbox is reached.`;
  }
  if (name === 'mode' && !key && link.name !== 'options') {
    return kept
      ? 'The new connector is only known to append: it may ignore the save mode, and add to the rows that are there.'
      : 'The save mode has no equivalent: `%dataset write` always adds to the rows that are there.';
  }
  if (name.endsWith('(…)')) {
    return kept
      ? `The keys of \`${name}\` are out of sight: check that they are the new connector's, and that none is \`batchId\`.`
      : `The fix leaves out \`${name}\`, whose keys are out of sight: if one is \`batchId\`, it reads the whole dataset in place of one batch.`;
  }
  return `\`${name}\` has no known equivalent: ${kept ? 'it stays, but the new connector may ignore it' : 'the fix leaves it out'}.`;
}
