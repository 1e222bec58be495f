import type { NeedFinder } from '../../core/need';
import type { Rule } from '../../core/rule';

export { oldSpark, type OldSpark } from './versions';

export const SPARK_RULES: readonly Rule[] = [];

export const SPARK_NEEDS: readonly NeedFinder[] = [];
