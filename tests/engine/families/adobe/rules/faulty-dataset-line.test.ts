import { faultyDatasetLine } from '../../../../../src/engine/families/adobe/rules/faulty-dataset-line';
import { datasetLine } from '../../../../../src/snippets/connector';
import { testRule, type Case, type Input } from '../../../harness';

const line = (text: string): Input => ({ kernel: 'python3', before: [text] });
const repaired = (before: string, after: string): Case => ({
  ...line(before),
  after: [after],
  levels: ['safe']
});
const refused = (text: string, message: string): Case => ({
  ...line(text),
  levels: ['manual'],
  message
});

testRule(
  faultyDatasetLine,
  {
    'dashes and case': repaired(
      'if a:\n    %dataset READ –datasetid a-1 -dataFrame=df ——mode Batch  # it’s “new”',
      'if a:\n    %dataset read --datasetId a-1 --dataFrame=df --mode batch  # it’s “new”'
    ),
    'curly quotes and a no-break space': repaired(
      '%dataset read --datasetId “a b”\u00a0--dataFrame df',
      '%dataset read --datasetId "a b" --dataFrame df'
    ),
    'a missing flag': refused(
      '%dataset read --dataFrame df',
      'lacks `--datasetId`'
    ),
    'a missing value': refused(
      '%dataset read --datasetId --dataFrame df',
      '`--datasetId` has no value'
    ),
    'an unknown action': refused(
      '%dataset load --datasetId a --dataFrame df',
      'the action is `load`'
    ),
    'an unknown mode': refused(
      '%dataset read --datasetId a --dataFrame df --mode fast',
      'the mode is `fast`'
    ),
    'an unknown flag': refused(
      '%dataset read --datasetId a --dataFrame df --batchId b',
      '`--batchId` is not one'
    ),
    'an expression for the frame': refused(
      '%dataset write --datasetId a --dataFrame df.limit(1)',
      "a variable's name"
    ),
    'a cell magic': refused(
      '%%dataset read --datasetId a --dataFrame df',
      'one `%`'
    )
  },
  {
    'a line with no mode': line(
      '%dataset write --datasetId a \\\n  --dataFrame df  # it’s done'
    ),
    variables: line(
      '%dataset {action} --datasetId {ids[n + 1]} --dataFrame $name --mode {mode}\n%dataset {all}'
    ),
    'the odd id of an inserted cell': line(
      datasetLine('read', '—a “b” " --x # {c} \\', 'df', 'batch')
    ),
    help: line('%dataset?'),
    'a string and a remainder': line(
      's = """\n%dataset\n"""\nn = (a\n%dataset)'
    )
  }
);
