import { readWords } from '../syntax/words';
import type { Analysis } from './analysis';
import type { SourceDocument } from './document';
import type { Options } from './options';

export interface TriggerContext {
  /** Whether the notebook is being migrated from an old kernel or its magics. */
  readonly isOld: boolean;
  readonly options: Options;
}

/** What makes a rule worth running. A document that triggers no rule loads no grammar. */
export interface Triggers {
  /** The documents that the rule is for; any, if absent. */
  readonly when?: (context: TriggerContext) => boolean;
  /** The code, or a file beside it, must hold one of these. Each starts and ends with a whole word or a sign. */
  readonly words?: readonly string[];
}

export const OLD_NOTEBOOK = {
  when: ({ isOld }: TriggerContext): boolean => isOld
};

function inNeighbours(
  { file }: SourceDocument,
  words: readonly string[]
): boolean {
  return [...(file?.neighbours.values() ?? [])].some(text =>
    words.some(word => text?.includes(word))
  );
}

/** Whether a code cell, or a file beside the document, holds one of the texts. */
export function holdsText(
  source: SourceDocument,
  texts: readonly string[]
): boolean {
  return (
    source.cells.some(
      cell =>
        cell.type === 'code' && texts.some(text => cell.source.includes(text))
    ) || inNeighbours(source, texts)
  );
}

/** The test before any analysis, which errs towards yes. */
export function mayTrigger(
  { when, words }: Triggers,
  source: SourceDocument,
  context: TriggerContext
): boolean {
  return (when?.(context) ?? true) && (!words || holdsText(source, words));
}

const firstWords = new Map<string, string>();

function firstWord(text: string): string {
  if (!firstWords.has(text)) {
    firstWords.set(text, [...readWords(text).keys()][0]);
  }
  return firstWords.get(text)!;
}

export function isTriggered(
  { when, words }: Triggers,
  analysis: Analysis
): boolean {
  const { origin, options, source } = analysis;
  return (
    (when?.({ isOld: origin !== null, options }) ?? true) &&
    (!words ||
      words.some(text =>
        analysis.cellsWith(firstWord(text)).some(cell => cell.mentions(text))
      ) ||
      inNeighbours(source, words))
  );
}
