import type { Report } from '../../../core/rule';
import type { MagicUse } from './magic-uses';

export function at({ cell, range }: MagicUse): Pick<Report, 'cell' | 'range'> {
  return { cell, range };
}

export function manual(use: MagicUse, message: string): Report {
  return { ...at(use), level: 'manual', message };
}
