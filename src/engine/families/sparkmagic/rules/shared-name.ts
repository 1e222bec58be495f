import type { Rule } from '../../../core/rule';
import { OLD_NOTEBOOK } from '../../../core/triggers';
import { merge } from '../namespaces/merge';
import { nameOf } from '../namespaces/outside-uses';
import { formerSides } from '../runs/former-sides';

export const sharedName: Rule = {
  id: 'shared-name',
  summary: 'Local code and Spark code use one name for different things.',
  why:
    'A sparkmagic notebook ran in two processes, each with its own variables. On a plain kernel they share one ' +
    "set. Where a read could then get the other side's value, the local variable is renamed in every cell; a " +
    'built-in that Spark code replaced, as `from pyspark.sql.functions import *` does `max`, is reached through ' +
    "`builtins`. A papermill parameter, a name that `%store` passes and one that a notebook joined by `%run` uses keep their names, and Spark's is renamed instead. " +
    'The fix is review where neither side is free, and where `globals()`, `eval`, a script or an unknown star import hides names.',
  example: {
    before: [
      'df = spark.range(3)',
      '%%local\ndf = [1, 2]\nprint(df)',
      'df.show()'
    ],
    after: [
      'df = spark.range(3)',
      '%%local\ndf_local = [1, 2]\nprint(df_local)',
      'df.show()'
    ]
  },
  triggers: OLD_NOTEBOOK,
  leave: formerSides,
  *check(analysis) {
    const { renames, steps } = merge(analysis);
    for (const {
      name,
      newName,
      renamed,
      qualified,
      read,
      side,
      why
    } of renames) {
      const first = renamed[0] ?? qualified[0] ?? read;
      if (!first || first.from) {
        continue;
      }
      const { cell, use, via } = first;
      const where = read?.from ? ` of ${nameOf(read.from)}` : '';
      const [reader, other] =
        read?.side === 'spark' ? ['Spark', 'local'] : ['Local', 'Spark'];
      const clash = read
        ? `${reader} code in cell ${read.cell.index + 1}${where} reads \`${name}\`, and would now get the value that ${other} code gave that name.`
        : `Local code sets \`${name}\`, which is the name of the Spark cells' session.`;
      const cure =
        renamed.length > 0 && renamed.every(({ use }) => use.kind === 'star')
          ? 'It comes from a local star import.'
          : renamed.length > 0
            ? `${side === 'local' ? 'The local one' : "Spark's"} becomes \`${newName}\`.`
            : `${side === 'local' ? 'Local' : 'Spark'} code will call \`builtins.${name}\`.`;
      yield {
        cell,
        range: via?.call ? via.range : use,
        level: 'safe',
        message: `${clash} ${cure}${why ? ` The local one keeps its name, since ${why}.` : ''}`,
        breaksCell: false,
        requires: steps,
        step: steps[steps.length - 1]
      };
    }
  }
};
