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
    'writes no built-in that a variable hides': fixes(
      'manual manual',
      'import numpy as np\nobject = bucket.Object(key)\nnp.object\ndef f(int):\n    return np.int(int)'
    ),
    'reports ix': fixes('manual', 'df.toPandas().ix[0]')
  },
  {
    'built-ins': leaves('from numpy import *\nfloat(1), int(2)'),
    'what NumPy still has': leaves(
      'import numpy as np\nnp.bool, np.float64, other.float'
    ),
    'a name that the code brings back': leaves(
      'import numpy as np\nnp.int = np.int64\nnp.int(1)'
    ),
    'a value of unknown type': leaves('thing.applymap(f)')
  }
);
