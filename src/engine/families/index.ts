import type { NeedFinder } from '../core/need';
import type { Rule } from '../core/rule';
import { ADOBE_RULES } from './adobe';
import { PYTHON2_RULES } from './python2';
import { SPARK_NEEDS, SPARK_RULES } from './spark';
import { packageNeeds, settingNeeds, SPARKMAGIC_RULES } from './sparkmagic';

export const RULES: readonly Rule[] = [
  ...SPARKMAGIC_RULES,
  ...PYTHON2_RULES,
  ...ADOBE_RULES,
  ...SPARK_RULES
];

export const NEED_FINDERS: readonly NeedFinder[] = [
  packageNeeds,
  settingNeeds,
  ...SPARK_NEEDS
];
