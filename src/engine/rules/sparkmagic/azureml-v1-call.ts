import type { Rule } from '../../rule';
import type { Call } from '../../syntax/calls';

const REPLACEMENTS: readonly (readonly [
  matches: (call: Call, receiver: string) => boolean,
  advice: string
])[] = [
  [
    (_, receiver) => receiver === 'LinkedService',
    'SDK v2 has no `LinkedService`. Use serverless Spark compute, or attach the pool as a `SynapseSparkCompute`.'
  ],
  [
    ({ name }, receiver) =>
      name === 'attach_configuration' && receiver === 'SynapseCompute',
    'In SDK v2, attach the pool by passing a `SynapseSparkCompute` to `ml_client.begin_create_or_update`.'
  ],
  [
    ({ name }) => name === 'to_spark_dataframe',
    'In SDK v2, get the data asset with `ml_client.data.get`, and read its `path` with `spark.read`.'
  ],
  [
    ({ name }, receiver) => name === 'from_files' && receiver === 'File',
    'In SDK v2, make a `Data` asset of type `uri_folder` or `uri_file`, or read the path with `spark.read`.'
  ]
];

const METHODS = [
  'get',
  'list',
  'register',
  'attach_configuration',
  'to_spark_dataframe',
  'from_files'
];

export const azuremlV1Call: Rule = {
  id: 'azureml-v1-call',
  summary: 'A `%synapse` notebook reaches Spark through Azure ML SDK v1.',
  why:
    'Linking a Synapse workspace is retired along with `%synapse`. What replaces each call depends on your ' +
    'workspace, so the message names its counterpart in SDK v2 and the code is left to you.',
  example: {
    kernel: 'python3',
    before: ['service = LinkedService.get(workspace, "link")', '%synapse stop']
  },
  *check({ origin, cells }) {
    for (const cell of origin?.dialect === 'synapse' ? cells : []) {
      for (const call of cell.mentions('LinkedService', ...METHODS.slice(3))
        ? cell.calls(...METHODS)
        : []) {
        const receiver = call.receiver?.text.split('.').at(-1) ?? '';
        const advice = REPLACEMENTS.find(([matches]) =>
          matches(call, receiver)
        )?.[1];
        if (advice) {
          yield {
            cell,
            range: call.node,
            level: 'manual',
            message: `This is Azure ML SDK v1, which is retired. ${advice}`,
            breaksCell: false
          };
        }
      }
    }
  }
};
