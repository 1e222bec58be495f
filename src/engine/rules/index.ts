import type { Rule } from '../rule';
import { ADOBE_RULES } from './adobe';
import { oldKernel } from './old-kernel';

export const RULES: readonly Rule[] = [oldKernel, ...ADOBE_RULES];
