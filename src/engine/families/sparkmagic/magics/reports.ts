import type { Report } from '../../../core/rule';
import type { MagicUse } from './magic-uses';

/** A fix is safe exactly when nothing differs; the message names what does. */
export function safeUnless(
  message: string,
  differences: readonly string[]
): Pick<Report, 'level' | 'message'> {
  return {
    level: differences.length > 0 ? 'review' : 'safe',
    message: [message, ...new Set(differences)].join(' ')
  };
}

export function at({ cell, range }: MagicUse): Pick<Report, 'cell' | 'range'> {
  return { cell, range };
}

export function manual(use: MagicUse, message: string): Report {
  return { ...at(use), level: 'manual', message };
}
