import type { DatasetAction } from '../../../../snippets/connector';
import { listNames } from '../../../syntax/text';
import type { DatasetAccess } from './accesses';
import { onlyLooksUp } from './lookups';
import { CREDENTIALS, oldMemberFor, SANDBOX_NAME } from './names';
import type { Setting } from './settings';

/** A `%dataset` line, or the connector with the kernel's credentials or with the user's own. */
export type Form = 'magic' | 'scala-notebook' | 'own-values';

export function hasNoEquivalent({ kind }: Setting): boolean {
  return kind === 'lost' || kind === 'other';
}

/** `%dataset` takes an id, a frame and a mode, and nothing else. */
export function isLostInMagic(setting: Setting): boolean {
  return hasNoEquivalent(setting) || setting.equivalent === SANDBOX_NAME;
}

/** What changes for a setting that the new form lacks. `kept` tells whether the fix leaves its call in place. */
function differenceFor(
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

/** What would not behave the same in the new form, a sentence each. */
export function differencesOf(
  { action, allSettings }: DatasetAccess,
  form: Form
): string[] {
  const lost = allSettings
    .filter(form === 'magic' ? isLostInMagic : hasNoEquivalent)
    .map(setting =>
      differenceFor(
        setting,
        action,
        form !== 'magic' && setting.kind === 'other'
      )
    );
  const computed = allSettings
    .filter(
      ({ equivalent, value }) =>
        form !== 'own-values' &&
        equivalent &&
        equivalent !== SANDBOX_NAME &&
        value &&
        !onlyLooksUp(value)
    )
    .map(({ name }) => name);
  return [
    ...new Set(lost),
    ...(computed.length > 0
      ? [
          `The kernel's credentials take the place of the code that gives ${listNames([...new Set(computed)])}.`
        ]
      : [])
  ];
}

/** Old reads in notebooks often named only the organisation. */
export function missingCredentials({ allSettings }: DatasetAccess): string[] {
  const missing = CREDENTIALS.filter(
    option =>
      !allSettings.some(
        ({ equivalent, name }) => equivalent === option || name.endsWith('(…)')
      )
  );
  return missing.length > 0
    ? [
        `Adobe's guide also passes it ${listNames(missing.map(({ member }) => member))}: add your values if it asks for them.`
      ]
    : [];
}
