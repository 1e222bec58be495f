import type { Analysis } from '../../../core/analysis';
import type { Cell } from '../../../core/cell';
import { replace } from '../../../core/edits';
import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { namesIn } from '../../../semantic/names';
import type { Call } from '../../../syntax/calls';
import { standsAlone } from '../../../syntax/text';
import type { SyntaxNode } from '../../../syntax/tree';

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

/** The statement, where it only looks up the link that `%synapse` went through, for nothing to read. */
function idleLookUp(
  { cells }: Analysis,
  cell: Cell,
  { node, name }: Call
): SyntaxNode | undefined {
  const target =
    node.field === 'right' && node.parent?.type === 'assignment'
      ? node.parent.child('left')
      : undefined;
  const statement =
    target?.type === 'identifier' ? target.parent?.parent : undefined;
  if (
    name !== 'get' ||
    !target ||
    statement?.parent !== cell.root ||
    !statement ||
    !standsAlone(cell.source, statement)
  ) {
    return undefined;
  }
  const isRead = cells.some(
    other =>
      other.mentions(target.text) &&
      namesIn(other.code).some(
        use => use.name === target.text && use.kind !== 'write'
      )
  );
  return isRead ? undefined : statement;
}

export const azuremlV1Call: Rule = {
  id: 'azureml-v1-call',
  summary: 'A `%synapse` notebook reaches Spark through Azure ML SDK v1.',
  why:
    'Linking a Synapse workspace is retired along with `%synapse`. What replaces each call depends on your ' +
    'workspace, so the message names its counterpart in SDK v2 and the code is left to you. Only a ' +
    '`LinkedService.get` whose result nothing reads has a fix, for review, which comments it out.',
  example: {
    kernel: 'python3',
    before: [
      '%%synapse\ndf = Dataset.get_by_name(workspace, "trips").to_spark_dataframe()'
    ]
  },
  triggers: { ...OLD_NOTEBOOK, words: ['LinkedService', ...METHODS.slice(3)] },
  *check(analysis) {
    for (const cell of analysis.origin?.dialect === 'synapse'
      ? analysis.cells
      : []) {
      for (const call of cell.mentions('LinkedService', ...METHODS.slice(3))
        ? cell.calls(...METHODS)
        : []) {
        const receiver = call.receiver?.text.split('.').at(-1) ?? '';
        const advice = REPLACEMENTS.find(([matches]) =>
          matches(call, receiver)
        )?.[1];
        if (!advice) {
          continue;
        }
        const report = {
          cell,
          range: call.node,
          message: `This is Azure ML SDK v1, which is retired. ${advice}`,
          breaksCell: false
        };
        const idle = idleLookUp(analysis, cell, call);
        yield idle
          ? {
              ...report,
              level: 'review',
              message: `${report.message} Nothing reads this result, so the fix comments the look-up out.`,
              step: {
                patch: () => ({
                  edits: [
                    replace(
                      cell,
                      idle,
                      `# ${idle.text.replaceAll('\n', '\n# ')}`
                    )
                  ]
                })
              }
            }
          : { ...report, level: 'manual' };
      }
    }
  }
};
