import { oldKernel } from '../../../../../src/engine/families/sparkmagic/rules/old-kernel';
import { documentOf, engine, testRule } from '../../../harness';

testRule(
  oldKernel,
  {
    'a SageMaker kernel': {
      kernel: 'pysparkkernel__SAGEMAKER_INTERNAL__x',
      before: ['1'],
      levels: ['safe']
    },
    'a name that %pylab binds too': {
      before: ['np = 1', '%pylab inline', 'np'],
      levels: ['review'],
      message: '`np`'
    },
    "a name of %pylab's that Spark code then sets": {
      before: ['%pylab inline', 'plt = 1', '%time plt.plot()'],
      levels: ['review'],
      message: '`plt`'
    },
    'a block that Livy never ran': {
      before: ['if __name__ == "__main__":\n    main()'],
      levels: ['review'],
      message: 'never ran'
    },
    'a figure that is saved in a later cell': {
      before: ['plt.plot(a)', 'plt.savefig("a.png")'],
      levels: ['review'],
      message: 'cell 2 saves'
    },
    'a doubt that no other finding carries': {
      before: ['n = 1', '%reset -f'],
      levels: ['review'],
      message: '%reset'
    },
    "a shell variable with a Spark variable's name": {
      before: ['f = 1', '%env A=$f'],
      levels: ['review'],
      message: 'had no value'
    },
    'Python 2 under sparkmagic': {
      kernel: 'python2',
      before: ['%manage_spark', 'a / b'],
      levels: ['review']
    }
  },
  {
    'a Glue notebook': {
      kernel: 'glue_pyspark',
      before: ['%%sql -o df\nSELECT 1']
    },
    'sparkmagic in Python 3': { kernel: 'python3', before: ['%manage_spark'] }
  }
);

it.each([
  ['pyspark3kernel', 'python3'],
  ['spark_magic_pyspark', 'python3'],
  ['sparkkernel', 'scala'],
  ['sparkrkernel', 'ir']
])('moves %s to %s', async (kernel, name) => {
  const scan = await engine.scan(documentOf({ kernel, before: [] }));
  expect(scan.fixAll({ kernel: true }).after.metadata).toEqual({
    kernelspec: expect.objectContaining({ name }),
    language_info: expect.any(Object)
  });
});

it('knows a PySpark kernel by its language alone', async () => {
  const scan = await engine.scan({
    cells: [],
    metadata: { language_info: { name: 'pyspark3' } }
  });
  expect(scan.findings.map(finding => finding.rule)).toEqual([oldKernel.id]);
});
