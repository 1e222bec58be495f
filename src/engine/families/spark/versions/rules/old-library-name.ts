import type { Rule } from '../../../../core/rule';
import { isPandas } from '../classes';
import { MOVING } from '../move';
import { checkRenames, oldName, type RenameRow } from '../renames';

const SPLITTERS =
  'Splitters such as `KFold` now take `n_splits`, and have a `split` method.';
const SCORES =
  '`grid_scores_` is now `cv_results_`, and the default is five folds.';

// prettier-ignore
const ROWS: readonly RenameRow[] = [
  { name: 'as_matrix', on: isPandas, to: 'to_numpy', plain: 0 },
  { name: 'iteritems', on: isPandas, to: 'items' },
  { name: 'applymap', on: isPandas, to: 'map' },
  { name: 'ix', on: isPandas, note: 'Use `.loc` for labels, and `.iloc` for positions.' },
  { path: 'numpy.float', to: 'float', whole: true },
  { path: 'numpy.int', to: 'int', whole: true },
  { path: 'numpy.object', to: 'object', whole: true },
  { path: 'numpy.NaN', to: 'nan' },
  { path: 'numpy.Inf', to: 'inf' },
  { path: 'sklearn.cross_validation', to: 'model_selection', note: SPLITTERS },
  { path: 'sklearn.grid_search', to: 'model_selection', note: SCORES }
];

export const oldLibraryName: Rule = {
  id: 'old-library-name',
  summary:
    'The code uses a name that pandas, NumPy or scikit-learn has removed.',
  why: 'A cluster had old libraries, and a new kernel has current ones. A method is reported only where its owner is surely a pandas frame or series.',
  example: {
    before: ['import numpy as np\nnp.float("1.5"), np.NaN'],
    after: ['import numpy as np\nfloat("1.5"), np.nan']
  },
  triggers: { ...MOVING, words: ROWS.map(oldName) },
  check: analysis => checkRenames(analysis, ROWS)
};
