import type { Rule } from '../../rule';

export const ADOBE_RULES: readonly Rule[] = [];
