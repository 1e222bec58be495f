import type { Analysis } from '../../../../core/analysis';
import { removeStatements } from '../../../../core/statement-edits';
import { statementOf } from '../../../../syntax/statements';
import { contextUses, isAdobes } from '../contexts';
import { commentOut, rewritingRule, type Rewrite } from '../target';

function* find(analysis: Analysis): Iterable<Rewrite> {
  for (const use of contextUses(analysis)) {
    const { cell, node, readers } = use;
    const statement = statementOf(node);
    // Other files, and `object.name`, may read what we cannot follow.
    const owner = node.closest(
      'function_definition',
      'class_definition',
      'template_body'
    );
    const isExposed = owner
      ? owner.type !== 'function_definition'
      : analysis.source.file;
    if (readers?.length !== 0 || isExposed || isAdobes(use)) {
      continue;
    }
    const starts = use.type === 'context' && node.text.includes('SparkContext');
    const isPlain =
      !starts || /SparkContext(\.getOrCreate)?\(\)$/.test(node.text);
    yield {
      cell,
      node,
      claims: node,
      message: `Spark Connect has no \`${use.type === 'context' ? 'SparkContext' : 'SQLContext'}\`, so this line would fail, and nothing reads what it sets.`,
      differences: isPlain
        ? []
        : [
            'Only a comment is kept: give the settings that you need to the builder or the server.'
          ],
      key: `remove:${cell.id}`,
      edits: () =>
        removeStatements(cell, [statement], () =>
          isPlain ? [] : commentOut(cell, statement)
        )
    };
  }
}

export const connectUnusedContext = rewritingRule(
  {
    id: 'connect-unused-context',
    summary:
      'A line names a `SparkContext` or an `SQLContext` that nothing reads.',
    why: 'On Spark Connect the line fails, so the fix removes it. It goes along with the fix of the last use.',
    example: {
      before: ['sc = spark.sparkContext\nspark.range(3)'],
      after: ['spark.range(3)']
    },
    tidies: true
  },
  find
);
