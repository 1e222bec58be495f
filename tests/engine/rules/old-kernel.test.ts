import { oldKernel } from '../../../src/engine/rules/old-kernel';
import { testRule } from '../harness';

testRule(
  oldKernel,
  {
    'a SageMaker kernel': {
      kernel: 'pysparkkernel__SAGEMAKER_INTERNAL__x',
      before: ['1'],
      levels: ['safe']
    }
  },
  {
    'a Glue notebook': {
      kernel: 'glue_pyspark',
      before: ['%%sql -o df\nSELECT 1']
    }
  }
);
