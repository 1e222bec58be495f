import type { OriginReader } from '../../core/analysis';
import type { Rule } from '../../core/rule';
import { findOrigin, mayHaveOrigin } from './dialects/origin';
import { placeCells } from './dialects/sides';
import { azuremlV1Call } from './rules/azureml-v1-call';
import { configOverride } from './rules/config-override';
import { displayMagic } from './rules/display-magic';
import { emrPackageCall } from './rules/emr-package-call';
import { headlessBackend } from './rules/headless-backend';
import { incompleteBuilder } from './rules/incomplete-builder';
import { livyMagic } from './rules/livy-magic';
import { localMagic } from './rules/local-magic';
import { missingSession } from './rules/missing-session';
import { oldKernel } from './rules/old-kernel';
import { otherLanguage } from './rules/other-language';
import { sendToSpark } from './rules/send-to-spark';
import { sessionMagic } from './rules/session-magic';
import { sharedName } from './rules/shared-name';
import { sparkMagic } from './rules/spark-magic';
import { sqlMagic } from './rules/sql-magic';
import { storageSecret } from './rules/storage-secret';
import { textNotebook } from './rules/text-notebook';
import { unfollowedRun } from './rules/unfollowed-run';
import { unsupportedMagic } from './rules/unsupported-magic';

export { packageNeeds } from './emr-packages';
export { magicUses } from './magics/magic-uses';
export { KERNEL_RULE, switchKernel } from './rules/old-kernel';
export { isPackageCall } from './session/packages';
export { awaitsSession } from './session/session-plan';
export { settingNeeds } from './session/setting-needs';

export const ORIGIN_READER: OriginReader = {
  mayHaveOrigin,
  findOrigin,
  placeCells
};

export const SPARKMAGIC_RULES: readonly Rule[] = [
  oldKernel,
  missingSession,
  incompleteBuilder,
  sessionMagic,
  configOverride,
  sqlMagic,
  localMagic,
  sparkMagic,
  sendToSpark,
  displayMagic,
  headlessBackend,
  livyMagic,
  sharedName,
  emrPackageCall,
  azuremlV1Call,
  storageSecret,
  otherLanguage,
  unfollowedRun,
  textNotebook,
  unsupportedMagic
];
