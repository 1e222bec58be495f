import { datasetLine } from '../../../../snippets/connector';
import { replace } from '../../../core/edits';
import type { Report, Rule } from '../../../core/rule';
import type { Code } from '../../../syntax/code';
import { readHead, type Magic } from '../../../syntax/magics';
import { repairDatasetLine } from '../dataset-line';
import { requireExtension } from '../rewrite/setup';

function faultyLines(
  code: Code
): { magic: Magic; line: string; faults: string[] }[] {
  return [...readHead(code.source).magics, ...code.lineMagics]
    .filter(
      magic => magic.name === 'dataset' && !magic.arguments.startsWith('?')
    )
    .map(magic => ({ magic, ...repairDatasetLine(magic) }))
    .filter(
      ({ magic, line, faults }) => faults.length > 0 || line !== magic.arguments
    );
}

const EXAMPLE = datasetLine(
  'read',
  '5e68141134492718af974844',
  'orders',
  'batch'
);

export const faultyDatasetLine: Rule = {
  id: 'faulty-dataset-line',
  summary: 'A `%dataset` line would be refused.',
  why: 'A line pasted from a web page often has a long dash for `--`, curly quotes or no-break spaces. Those are repaired, as is the case of a flag, action or mode. A missing flag, or an unknown flag, action or mode, is reported.',
  example: {
    kernel: 'python3',
    before: [EXAMPLE.replace('--', '\u2014')],
    after: [EXAMPLE]
  },
  triggers: { words: ['%dataset'] },
  *check(analysis): Iterable<Report> {
    const { cells, source, language, kernel } = analysis;
    const isOurs =
      !source.file && language === 'python' && kernel.family !== 'foreign';
    for (const cell of isOurs
      ? cells.filter(other => other.mentions('%dataset'))
      : []) {
      for (const { magic, line, faults } of cell.code.memo(faultyLines)) {
        yield faults.length > 0
          ? {
              cell,
              range: magic,
              level: 'manual',
              message: `This line fails: ${faults.join('; ')}. Write \`%dataset read|write --datasetId ID --dataFrame NAME --mode batch|interactive\`.`
            }
          : {
              cell,
              range: magic,
              level: 'safe',
              message:
                'This line fails on its spelling: a long dash, a curly quote, an odd space or the case of a word. The fix spells it as `%dataset` expects.',
              requires: requireExtension(analysis, new Set([cell])),
              step: {
                patch: () => ({
                  edits: [
                    replace(
                      cell,
                      { start: magic.argumentsStart, end: magic.end },
                      line
                    )
                  ]
                })
              }
            };
      }
    }
  }
};
