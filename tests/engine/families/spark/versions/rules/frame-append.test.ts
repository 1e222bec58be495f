import { frameAppend } from '../../../../../../src/engine/families/spark/versions/rules/frame-append';
import { testRule } from '../../../../harness';
import { fixes, leaves, DF } from '../cases';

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
