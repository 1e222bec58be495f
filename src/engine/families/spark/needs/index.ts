import type { NeedFinder } from '../../../core/need';
import { jarNeeds, moduleNeeds } from './libraries';
import { pathNeeds } from './paths';
import { tableNeeds } from './tables';

export { unmappedPath } from './unmapped-path';

export const CLUSTER_NEEDS: readonly NeedFinder[] = [
  pathNeeds,
  tableNeeds,
  moduleNeeds,
  jarNeeds
];
