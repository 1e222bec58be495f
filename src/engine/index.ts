export { REGISTER_STEP } from '../snippets/recipe';
export type {
  Kernel,
  Language,
  RunGraph,
  SourceCell,
  SourceDocument,
  SourceFile
} from './core/document';
export { Engine, type ScanHooks } from './engine';
export type { Finding, Level } from './core/finding';
export {
  fixApplies,
  isEmptyFix,
  type CellChange,
  type Fix,
  type Waiting
} from './core/fix';
export type { NewFile } from './core/patch';
export { locateInNotebook } from './ipynb/locate';
export { isNotebookFile, readCellsAsSaved, readNotebook } from './ipynb/read';
export { commandWord, findPaired } from './ipynb/pair';
export { holdsSameCells, isProseFile } from './ipynb/text-notebook';
export { applyFixToNotebook } from './ipynb/write';
export { UnusableFileError } from './syntax/limits';
export {
  DEFAULT_OPTIONS,
  targetOf,
  type Options,
  type Target
} from './core/options';
export {
  isSourceFile,
  SourceFileLoader,
  type FolderReader
} from './families/adobe';
export { METADATA_KEY, readRecord, type Origin } from './core/record';
export { isSparkTarget, sparkRange } from './core/spark-version';
export { oldSpark, type OldSpark } from './families/spark';
export { readSessionConfigs } from './core/session-configs';
export {
  followRuns,
  RUN_SIGNS,
  runsNotebooks,
  withLinks,
  withoutOutputs
} from './core/runs';
export type { Rule } from './core/rule';
export { RULES } from './families';
export { KERNEL_RULE } from './families/sparkmagic';
export type { FixAllOptions, Scan } from './scan';
export {
  applyEdits,
  positionAt,
  type Range,
  type TextEdit
} from './syntax/text';
export {
  groupNeeds,
  NEED_KINDS,
  type Need,
  type NeedGroup,
  type NeedKind
} from './core/need';
export { maskSecrets } from './core/secrets';
export type { Write } from './writes';
