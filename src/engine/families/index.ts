import type { Rule } from '../core/rule';
import { ADOBE_RULES } from './adobe';
import { SPARKMAGIC_RULES } from './sparkmagic';
import { oldKernel } from './sparkmagic/rules/old-kernel';

export const RULES: readonly Rule[] = [
  oldKernel,
  ...SPARKMAGIC_RULES,
  ...ADOBE_RULES
];
