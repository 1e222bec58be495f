import {
  qualifiedName,
  refersTo
} from '../../../src/engine/semantic/qualified-names';
import { lastExpression } from './last-expression';

const COL = 'pyspark.sql.functions.col';
const STAR = 'from pyspark.sql.functions import *';

it.each([
  [['import pyspark.sql.functions as F', 'F.col'], COL],
  [['from pyspark.sql import functions', 'functions.col'], COL],
  [['import pyspark.sql.functions', 'pyspark.sql.functions.col'], COL],
  [['from pyspark.sql.functions import col as c', 'c'], COL],
  [['import pyspark.sql.functions as F', 'c = F.col', 'c'], COL],
  [[STAR, 'col'], COL],
  [['col = 1', STAR, 'col'], COL],
  [
    ['import pyspark.ml.feature as ft', 'ft.OneHotEncoder'],
    'pyspark.ml.feature.OneHotEncoder'
  ],
  [
    ['from pyspark.ml.feature import *', 'OneHotEncoder'],
    'pyspark.ml.feature.OneHotEncoder'
  ],
  [[STAR, 'col = 1', 'col'], undefined],
  [['F.col'], undefined],
  [['from mine import *', 'col'], undefined],
  [['import numpy as F\nif x:\n    import torch as F', 'F.col'], undefined],
  [['import numpy as np', 'np.zeros(1).shape'], undefined],
  [['a = b', 'b = a', 'a'], undefined]
])('in Python, %j is %s', async (cells, name) => {
  expect(qualifiedName(...(await lastExpression(cells)))).toBe(name);
});

it.each([
  [['import org.apache.spark.sql.functions._', 'col'], true],
  [['import org.apache.spark.sql.{functions => F}', 'F.col'], true],
  [['import org.apache.spark.sql.functions.{col, lit}', 'col'], true],
  [['org.apache.spark.sql.functions.col'], true],
  [['val col = 1', 'import org.apache.spark.sql.functions._', 'col'], false]
])('in Scala, %j is the function: %s', async (cells, is) => {
  expect(qualifiedName(...(await lastExpression(cells, 'scala')))).toBe(
    is ? 'org.apache.spark.sql.functions.col' : undefined
  );
});

it('takes the word of a caller for what a star import brings', async () => {
  const [analysis, place] = await lastExpression([
    'from numpy import *',
    'NaN'
  ]);
  expect(qualifiedName(analysis, place)).toBeUndefined();
  expect(refersTo(analysis, place, 'numpy.NaN')).toBe(true);
  expect(refersTo(analysis, place, 'pandas.NaN')).toBe(false);
});

it("keeps the other side's imports out", async () => {
  const cells = ['import numpy as F', '%%local\nimport torch as F', 'F.abs'];
  expect(qualifiedName(...(await lastExpression(cells, 'pysparkkernel')))).toBe(
    'numpy.abs'
  );
});
