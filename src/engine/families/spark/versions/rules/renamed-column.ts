import type { Analysis } from '../../../../core/analysis';
import type { Cell } from '../../../../core/cell';
import { replace } from '../../../../core/edits';
import type { Rule } from '../../../../core/rule';
import { projectOf } from '../../../../semantic/project';
import { stringValue } from '../../../../syntax/literals';
import type { Range } from '../../../../syntax/text';
import { crosses, MOVING } from '../move';
import { review } from '../reports';
import { sqlWith } from '../sql-text';

const RENAMED = [
  {
    command: /^\s*show\s+(databases|schemas)\b/i,
    column: 'databaseName',
    release: 3
  },
  { command: /^\s*show\s+tables\b/i, column: 'database', release: 3.2 }
];

function mentions(cell: Cell, column: string): Range[] {
  const strings = (cell.root?.findAll('string') ?? [])
    .filter(node => stringValue(node) === column && node.field !== 'key')
    .map(({ start, text }) => start + text.indexOf(column));
  const members = cell.members(column).map(({ nameNode }) => nameNode.start);
  return [...strings, ...members].map(start => ({
    start,
    end: start + column.length
  }));
}

/** The cell, and those below it that use a name that it gives to a query's rows. */
function withReaders(analysis: Analysis, cell: Cell): Cell[] {
  const names = [
    ...cell.source.matchAll(/ -o *(\w+)|\b(\w+) *=.*\bsql\(/g)
  ].map(([, output, variable]) => output ?? variable);
  const cells = new Set([cell]);
  for (const name of names) {
    const { occurrences } = projectOf(analysis).own.variables.global(name);
    for (const { cell: other, use } of occurrences.filter(
      each => each.cell.index > cell.index
    )) {
      // A cell that sets the name without reading it gives it other rows.
      if (use.kind === 'write' && !cells.has(other)) {
        break;
      }
      cells.add(other);
    }
  }
  return [...cells];
}

export const renamedColumn: Rule = {
  id: 'renamed-column',
  summary:
    'The code reads a column of `SHOW DATABASES` or `SHOW TABLES` by its old name.',
  why: '`databaseName` and `database` are now `namespace`. The fix renames them in the cell that runs the command, and in those that use its rows.',
  example: {
    before: ['spark.sql("SHOW DATABASES").select("databaseName")'],
    after: ['spark.sql("SHOW DATABASES").select("namespace")']
  },
  triggers: { ...MOVING, words: RENAMED.map(({ column }) => column) },
  *check(analysis) {
    for (const { command, column, release } of RENAMED) {
      const queries =
        crosses(analysis, release) === 'no' ? [] : sqlWith(analysis, 'show');
      const cells = queries
        .filter(({ text }) => command.test(text))
        .flatMap(({ cell }) => withReaders(analysis, cell));
      for (const cell of new Set(cells)) {
        for (const range of mentions(cell, column)) {
          yield review(
            { cell, range },
            `The column \`${column}\` of a \`SHOW\` is now \`namespace\`. Skip the fix if this is another \`${column}\`.`,
            replace(cell, range, 'namespace')
          );
        }
      }
    }
  }
};
