import { oldPandasCall } from '../../../../../../src/engine/families/spark/versions/rules/old-pandas-call';
import { testRule } from '../../../../harness';
import { fixes, leaves, DF } from '../cases';

testRule(
  oldPandasCall,
  {
    'leaves no empty line for a keyword': fixes(
      'safe',
      'df.toPandas().fillna(\n    method="pad",\n    limit=1\n)',
      'df.toPandas().ffill(\n    limit=1\n)'
    ),
    'asks where the type is unknown': fixes(
      'review',
      `${DF}thing.drop("a", 1)`,
      `${DF}thing.drop("a", axis=1)`
    ),
    'keeps other arguments': fixes(
      'safe',
      `${DF}df.fillna(inplace=True, method="pad")`,
      `${DF}df.ffill(inplace=True)`
    )
  },
  {
    "Spark's methods": leaves(
      'import pandas\ndf = spark.range(1)\ndf.drop("a", "b"), df.groupby("a").mean(), df.corr("a", "b")'
    ),
    'chosen columns': leaves(
      `${DF}df[["a", "b"]].corr(), df.groupby("a")["b"].mean()`
    ),
    'plain text': leaves(
      `${DF}df.a.str.replace("ab", ""), df.a.str.replace(".", ""), df.a.str.replace("a+", "", regex=False)`
    )
  }
);
