import type { Rule } from '../../rule';
import { azuremlV1Call } from './azureml-v1-call';
import { displayMagic } from './display-magic';
import { emrPackageCall } from './emr-package-call';
import { headlessBackend } from './headless-backend';
import { incompleteBuilder } from './incomplete-builder';
import { livyMagic } from './livy-magic';
import { localMagic } from './local-magic';
import { missingSession } from './missing-session';
import { otherLanguage } from './other-language';
import { python2Code } from './python-2';
import { sendToSpark } from './send-to-spark';
import { sessionMagic } from './session-magic';
import { sharedName } from './shared-name';
import { sparkMagic } from './spark-magic';
import { sqlMagic } from './sql-magic';
import { storageSecret } from './storage-secret';
import { unsupportedMagic } from './unsupported-magic';

export const SPARKMAGIC_RULES: readonly Rule[] = [
  missingSession,
  incompleteBuilder,
  sessionMagic,
  sqlMagic,
  localMagic,
  sparkMagic,
  sendToSpark,
  displayMagic,
  headlessBackend,
  livyMagic,
  sharedName,
  python2Code,
  emrPackageCall,
  azuremlV1Call,
  storageSecret,
  otherLanguage,
  unsupportedMagic
];
