/** The names in Adobe's old and new Spark connectors. */
import { CONNECTOR_FORMAT } from '../../../../snippets/connector';

export const ADOBE_PACKAGE = 'com.adobe.platform';

/** The old format's name, which is also its package. */
export const OLD_FORMAT = `${ADOBE_PACKAGE}.dataset`;
export const OLD_CLASS = 'DataSetOptions';
export const NEW_CLASS = 'QSOption';
export const NEW_CLASS_PATH = `${CONNECTOR_FORMAT}.${NEW_CLASS}`;

export interface NewOption {
  /** Its member of `QSOption`. */
  readonly member: string;
  readonly key: string;
}

export const MODE: NewOption = { member: 'mode', key: 'mode' };
export const DATASET_ID: NewOption = { member: 'datasetId', key: 'dataset-id' };
export const SANDBOX_NAME: NewOption = {
  member: 'sandboxName',
  key: 'sandbox-name'
};

/** The members of `DataSetOptions`, each with what takes its place. */
export const OLD_MEMBERS: ReadonlyMap<string, NewOption | null> = new Map([
  ['orgId', { member: 'imsOrg', key: 'ims-org' }],
  ['serviceApiKey', { member: 'apiKey', key: 'api-key' }],
  ['userToken', { member: 'userToken', key: 'user-token' }],
  ['serviceToken', { member: 'serviceToken', key: 'service-token' }],
  ['sandboxName', SANDBOX_NAME],
  ['batchId', null],
  ['sandboxId', null]
]);

/** Spark ignores the case of a key, and real code also writes `org_id`. */
function fold(name: string): string {
  return name.toLowerCase().replaceAll('_', '').replaceAll('-', '');
}

const OLD_NAMES = new Map(
  [...OLD_MEMBERS].flatMap(([old, option]) =>
    [old, option?.member ?? old].map(name => [fold(name), old])
  )
);

/** The old member that a key or member stands for, however it is spelt. */
export function oldMemberFor(name: string): string | undefined {
  return OLD_NAMES.get(fold(name));
}

export function isDatasetIdKey(name: string): boolean {
  return name === DATASET_ID.member || name === DATASET_ID.key;
}

/** Whether `QSOption` is known to have the member. */
export function isNewMember(name: string): boolean {
  return [MODE, DATASET_ID, ...OLD_MEMBERS.values()].some(
    option => option?.member === name
  );
}

export const CREDENTIALS: readonly NewOption[] = [
  ...OLD_MEMBERS.values()
].flatMap(option => (option && option !== SANDBOX_NAME ? [option] : []));
