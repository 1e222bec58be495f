export { REGISTER_STEP } from '../snippets/recipe';
export type {
  Kernel,
  Language,
  SourceCell,
  SourceDocument,
  SourceFile
} from './document';
export { Engine, type ScanHooks } from './engine';
export type { Finding, Level } from './finding';
export { fixApplies, isEmptyFix, type CellChange, type Fix } from './fixes/fix';
export type { NewFile } from './fixes/patch';
export { locateInNotebook } from './ipynb/locate';
export { isNotebookFile, readNotebook } from './ipynb/read';
export { applyFixToNotebook } from './ipynb/write';
export { UnusableFileError } from './limits';
export { DEFAULT_OPTIONS, type Options } from './options';
export {
  isSourceFile,
  SourceFileLoader,
  type FolderReader
} from './recipe/loader';
export { METADATA_KEY, readRecord, type Origin } from './record';
export type { Rule } from './rule';
export { RULES } from './rules';
export { KERNEL_RULE } from './rules/old-kernel';
export type { FixAllOptions, Scan } from './scan';
export { applyEdits, positionAt, type Range, type TextEdit } from './text';
