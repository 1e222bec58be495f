import { chainedAssignment } from '../../../../../../src/engine/families/spark/versions/rules/chained-assignment';
import { testRule } from '../../../../harness';
import { fixes, leaves, DF } from '../cases';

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
