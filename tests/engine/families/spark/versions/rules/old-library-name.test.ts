import { oldLibraryName } from '../../../../../../src/engine/families/spark/versions/rules/old-library-name';
import { testRule } from '../../../../harness';
import { fixes, leaves } from '../cases';

testRule(
  oldLibraryName,
  {
    'renames a module': fixes(
      'review',
      'from sklearn import cross_validation\ncross_validation.KFold',
      'from sklearn import model_selection\nmodel_selection.KFold'
    ),
    'renames a dotted import': fixes(
      'review review',
      'import sklearn.grid_search\nsklearn.grid_search.X',
      'import sklearn.model_selection\nsklearn.model_selection.X'
    ),
    'reports an import of a built-in': fixes(
      'manual',
      'from numpy import float\nfloat(1)'
    ),
    'reports ix': fixes('manual', 'df.toPandas().ix[0]')
  },
  {
    'built-ins': leaves('from numpy import *\nfloat(1), int(2)'),
    'what NumPy still has': leaves(
      'import numpy as np\nnp.bool, np.float64, other.float'
    ),
    'a value of unknown type': leaves('thing.applymap(f)')
  }
);
