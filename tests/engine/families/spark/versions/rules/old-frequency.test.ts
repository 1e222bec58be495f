import { oldFrequency } from '../../../../../../src/engine/families/spark/versions/rules/old-frequency';
import { testRule } from '../../../../harness';
import { fixes, leaves, DF } from '../cases';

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
