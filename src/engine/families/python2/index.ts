import type { Rule } from '../../core/rule';
import { python2Code } from './python-2';

export { python2 } from './survey';

export const PYTHON2_RULES: readonly Rule[] = [python2Code];
