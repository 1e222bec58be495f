import type { Rule } from '../rule';
import { ADOBE_RULES } from './adobe';
import { oldKernel } from './old-kernel';
import { SPARKMAGIC_RULES } from './sparkmagic';

export const RULES: readonly Rule[] = [
  oldKernel,
  ...SPARKMAGIC_RULES,
  ...ADOBE_RULES
];
