import type { NeedFinder } from '../../core/need';
import type { Rule } from '../../core/rule';

export const SPARK_RULES: readonly Rule[] = [];

export const SPARK_NEEDS: readonly NeedFinder[] = [];
