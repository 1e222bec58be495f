import { unfittedEncoder } from '../../../../../../src/engine/families/spark/versions/rules/unfitted-encoder';
import { testRule } from '../../../../harness';
import { fixes, leaves } from '../cases';

testRule(
  unfittedEncoder,
  {
    'follows a variable': fixes(
      'review',
      'from pyspark.ml.feature import *\ne = OneHotEncoder().setInputCol("a")\ne.transform(df)',
      'from pyspark.ml.feature import *\ne = OneHotEncoder().setInputCol("a")\ne.fit(df).transform(df)'
    )
  },
  {
    'a fitted one': leaves(
      'from pyspark.ml.feature import OneHotEncoder\ne = OneHotEncoder()\ne = e.fit(df)\ne.transform(df)'
    ),
    "scikit-learn's": leaves(
      'from sklearn.preprocessing import OneHotEncoder\ne = OneHotEncoder()\ne.fit(x)\ne.transform(x)'
    )
  }
);
