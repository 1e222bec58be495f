import type { NeedFinder } from '../../core/need';
import type { Rule } from '../../core/rule';
import { CLUSTER_NEEDS, unmappedPath } from './needs';

export { oldSpark, type OldSpark } from './versions';

export const SPARK_RULES: readonly Rule[] = [unmappedPath];

export const SPARK_NEEDS: readonly NeedFinder[] = [...CLUSTER_NEEDS];
