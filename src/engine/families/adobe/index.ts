import type { Rule } from '../../core/rule';
import { faultyDatasetLine } from './rules/faulty-dataset-line';
import { missingRecipeImage } from './rules/missing-recipe-image';
import { oldDatasetAlias } from './rules/old-dataset-alias';
import { oldDatasetFormat } from './rules/old-dataset-format';
import { oldDatasetImport } from './rules/old-dataset-import';
import { oldDatasetOption } from './rules/old-dataset-option';
import { oldRecipeVersion } from './rules/old-recipe-version';
import { yarnTokenLookup } from './rules/yarn-token-lookup';

export {
  isSourceFile,
  SourceFileLoader,
  type FolderReader
} from './recipe/loader';

export const ADOBE_RULES: readonly Rule[] = [
  oldDatasetFormat,
  oldDatasetOption,
  oldDatasetAlias,
  oldDatasetImport,
  yarnTokenLookup,
  faultyDatasetLine,
  oldRecipeVersion,
  missingRecipeImage
];
