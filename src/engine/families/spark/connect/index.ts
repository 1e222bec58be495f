import type { Rule } from '../../../core/rule';
import { REWRITING_RULES } from './rewrites';
import { connectLateVariable } from './rules/late-variable';
import { connectReusedView } from './rules/reused-view';
import { connectUnsupported } from './rules/unsupported';

export const CONNECT_RULES: readonly Rule[] = [
  ...REWRITING_RULES,
  connectUnsupported,
  connectReusedView,
  connectLateVariable
];
