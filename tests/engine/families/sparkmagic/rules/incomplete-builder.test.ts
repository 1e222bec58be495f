import { incompleteBuilder } from '../../../../../src/engine/families/sparkmagic/rules/incomplete-builder';
import { testRule } from '../../../harness';

const BUILDER = 'spark = SparkSession.builder.getOrCreate()';

testRule(
  incompleteBuilder,
  {
    'gives Scala a master': {
      kernel: 'sparkkernel',
      before: ['val spark = SparkSession.builder().appName("a").getOrCreate()'],
      after: [
        'val spark = SparkSession.builder().appName("a").master("local").getOrCreate()'
      ],
      levels: ['safe']
    },
    'names the master of the options': {
      before: [BUILDER],
      after: ['spark = SparkSession.builder.master("yarn").getOrCreate()'],
      options: { master: 'yarn' },
      levels: ['safe']
    }
  },
  {
    'a builder that lacks nothing': { before: [BUILDER, 'spark.range(1)'] },
    'a builder after a use of the implicit session': {
      before: ['spark.table("a.b")', BUILDER]
    },
    'a builder after %%configure': {
      before: ['%%configure\n{}', BUILDER, 'spark.table("a.b")']
    },
    'a plain notebook': {
      kernel: 'python3',
      before: [BUILDER, 'spark.table("a.b")']
    }
  }
);
