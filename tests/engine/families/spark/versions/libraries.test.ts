import { chainedAssignment } from '../../../../../src/engine/families/spark/versions/rules/chained-assignment';
import { frameAppend } from '../../../../../src/engine/families/spark/versions/rules/frame-append';
import { oldFrequency } from '../../../../../src/engine/families/spark/versions/rules/old-frequency';
import { oldPandasCall } from '../../../../../src/engine/families/spark/versions/rules/old-pandas-call';
import { oldPlotCall } from '../../../../../src/engine/families/spark/versions/rules/old-plot-call';
import { testRule } from '../../../harness';
import { fixes, leaves } from './cases';

const DF = 'df = spark.range(1).toPandas()\n';
const PLT = 'import matplotlib.pyplot as plt\n';

testRule(
  frameAppend,
  {
    'imports pandas': fixes(
      'review',
      `${DF}df.append(df)`,
      `${DF}import pandas as pd\npd.concat([df, df])`
    ),
    'reports what it cannot tell': fixes('manual', `${DF}df.append(thing)`)
  },
  {
    'a list and a writer': leaves(
      'import pandas\nitems = []\nitems.append(1)\ndf.writeTo("t").append()'
    )
  }
);

testRule(
  oldPandasCall,
  {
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

testRule(
  oldFrequency,
  {
    'asks about months': fixes(
      'review',
      `${DF}df.resample("3M")`,
      `${DF}df.resample("3ME")`
    )
  },
  {
    'names that stay, and periods': leaves(
      'import pandas as pd\npd.date_range(a, b, freq="MS"), pd.period_range(a, b, freq="M"), thing.resample("H")'
    )
  }
);

testRule(
  chainedAssignment,
  {
    'knows a column as an attribute': fixes(
      'review',
      `${DF}df.a[0] += 1`,
      `${DF}df.loc[0, "a"] += 1`
    ),
    'assigns a filled column': fixes(
      'review',
      `${DF}df['a'].fillna(0, inplace=True)`,
      `${DF}df['a'] = df['a'].fillna(0)`
    ),
    'reports a slice': fixes('manual', `${DF}df["a"][1:3] = 0`)
  },
  {
    'an attribute that is no column': leaves(
      `${DF}df.meta = {}\ndf.meta["k"] = 1\ndf.T["a"] = 2`
    ),
    'the frame itself': leaves(
      `${DF}df.loc[0] = 1\ndf.values[0] = 1\ndf.fillna(0, inplace=True)`
    ),
    'a dictionary, and a read': leaves(`${DF}d = {}\nd["a"][0] = df["a"][0]`)
  }
);

testRule(
  oldPlotCall,
  {
    'follows an array of axes': fixes(
      'safe',
      `${PLT}f, axes = plt.subplots(2)\naxes[0].grid(b=True)`,
      `${PLT}f, axes = plt.subplots(2)\naxes[0].grid(visible=True)`
    ),
    'imports pyplot': fixes(
      'safe',
      'from matplotlib import cm\ncm.get_cmap("jet")',
      'from matplotlib import cm\nimport matplotlib.pyplot as plt\nplt.get_cmap("jet")'
    )
  },
  {
    'other libraries and current forms': leaves(
      `${PLT}mesh.grid(b=1), plt.style.use("seaborn-v0_8"), plt.get_cmap("jet")`
    )
  }
);
