import type { Rule } from '../../rule';
import { faultyDatasetLine } from './faulty-dataset-line';
import { missingRecipeImage } from './missing-recipe-image';
import { oldDatasetAlias } from './old-dataset-alias';
import { oldDatasetFormat } from './old-dataset-format';
import { oldDatasetImport } from './old-dataset-import';
import { oldDatasetOption } from './old-dataset-option';
import { oldRecipeVersion } from './old-recipe-version';
import { yarnTokenLookup } from './yarn-token-lookup';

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
