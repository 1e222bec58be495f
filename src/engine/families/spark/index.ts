import type { NeedFinder } from '../../core/need';
import type { Rule } from '../../core/rule';
import { CONNECT_RULES } from './connect';
import { CLUSTER_NEEDS, unmappedPath } from './needs';
import { VERSION_RULES, versionNotes } from './versions';

export { oldSpark, type OldSpark } from './versions';

export const SPARK_RULES: readonly Rule[] = [
  ...VERSION_RULES,
  ...CONNECT_RULES,
  unmappedPath
];

export const SPARK_NEEDS: readonly NeedFinder[] = [
  ...CLUSTER_NEEDS,
  versionNotes
];
